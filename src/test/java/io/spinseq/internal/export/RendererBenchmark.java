package io.spinseq.internal.export;

import io.spinseq.internal.export.waveform.Renderer;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.program.Tick;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Millions of I/Q samples a second on one core, from a program with no gaps to the bytes of a file. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@OperationsPerInvocation(RendererBenchmark.SAMPLES)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class RendererBenchmark {
    static final int SAMPLES = 1_000_000;

    private static final Hardware HARDWARE = Sampling.hardware(new Tick(1, 250_000_000), 1, 32, 15);

    private final Program steps = program(20, 0);
    private final Program shortSteps = program(2, 0);
    private final Program ramps = program(5000, 1L << 51);
    private final Renderer floats =
            new Renderer(HARDWARE, 0, SigmfEncoder.floats(Signal.IQ, OutputStream.nullOutputStream()));
    private final Renderer codes =
            new Renderer(HARDWARE, 0, WavEncoder.frames(Signal.IQ, new int[0], OutputStream.nullOutputStream()));

    /** A new phase every 20 samples, as in a gate. */
    @Benchmark
    public void stepsAsFloats() {
        steps.playInto(floats);
    }

    /** A new segment every 2 samples, as in a gate on a coarse raster. */
    @Benchmark
    public void shortStepsAsFloats() {
        shortSteps.playInto(floats);
    }

    /** A new phase in every sample, as in a pulse with an offset. */
    @Benchmark
    public void rampsAsFloats() {
        ramps.playInto(floats);
    }

    @Benchmark
    public void rampsAsSixteenBits() {
        ramps.playInto(codes);
    }

    /** What the renderer's table of cosines replaces. */
    @Benchmark
    public double librarySineAndCosine() {
        double sum = 0;
        for (int n = 0; n < SAMPLES; n++) {
            sum += Math.cos(n * 6e-6) + Math.sin(n * 6e-6);
        }
        return sum;
    }

    private static Program program(int ticks, long offset) {
        Random random = new Random(0);
        List<Instruction> body = new ArrayList<>();
        for (int k = 0; k < 100; k++) {
            body.add(new Op.Play(ticks, 0, HARDWARE.fullScale(), random.nextLong(), offset, 0, 0));
        }
        return new Program(HARDWARE, 0, 0, List.of(new Loop(SAMPLES / ticks / body.size(), body)));
    }
}
