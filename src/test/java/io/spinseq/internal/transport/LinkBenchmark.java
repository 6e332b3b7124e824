package io.spinseq.internal.transport;

import static io.spinseq.testing.Programs.DDS;
import static io.spinseq.testing.Programs.delay;
import static io.spinseq.testing.Programs.loop;

import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.simulator.Simulator;
import io.spinseq.testing.Programs;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** Dry runs, through the encoder, the frames and the simulated device, with no spins. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class LinkBenchmark {
    private static final Program GATES =
            Programs.of(DDS, Programs.random(new SplittableRandom(1), DDS, 100_000, 2000, 0));

    @Benchmark
    public long millionPasses() {
        return play(Programs.of(DDS, loop(1_000_000, new Op.Play(3307, 0, 1023, 0, 243_503, 0, 0), delay(625, 0))));
    }

    @Benchmark
    public long millionShapedSegments() {
        return play(Programs.of(DDS, Programs.shape(DDS, 1_000_000, 500, 0)));
    }

    @Benchmark
    public long hundredThousandMixedInstructions() {
        return play(GATES);
    }

    private static long play(Program program) {
        long[] phases = {0};
        Simulator.open(Devices.PROFILE, played -> phases[0] += played.phase()).play(program);
        return phases[0];
    }
}
