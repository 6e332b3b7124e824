package io.spinseq.internal.solver.ensemble;

import io.spinseq.spin.Gate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The search's inner loops, for each spin and slot or for each angle. bench/ensembles sets them beside native code. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class KernelBenchmark {
    private static final int SPINS = 304;
    private static final int SLOTS = 500;

    private final double[] phases = new Random(1).doubles(SLOTS, -9, 9).toArray();
    private final Pulse pulse = Pulse.ofSlots(50, phases, 0);
    private final List<Point> points = IntStream.range(0, SPINS)
            .mapToObj(i -> new Point(1, 8.0 * i / SPINS - 4, Gate.SX.su2(), false))
            .toList();
    private final Penalty penalty = new Penalty(points);
    private final Model vector = new SlotModel(pulse, 0, Kernels.vectorIfPresent());
    private final Model scalar = new SlotModel(pulse, 0, Kernels.SCALAR);
    private final double[] variables = scalar.variables();
    private final double[] gradient = new double[variables.length];

    @Benchmark
    @OperationsPerInvocation(SPINS * SLOTS)
    public double vectorKernel() {
        return vector.evaluate(variables, 0, penalty, gradient);
    }

    @Benchmark
    @OperationsPerInvocation(SPINS * SLOTS)
    public double scalarKernel() {
        return scalar.evaluate(variables, 0, penalty, gradient);
    }

    @Benchmark
    @OperationsPerInvocation(SLOTS)
    public double ownSineAndCosine() {
        double sum = 0;
        for (double phase : phases) {
            sum += Trig.sin(phase) * Trig.cos(phase);
        }
        return sum;
    }

    @Benchmark
    @OperationsPerInvocation(SLOTS)
    public double librarySineAndCosine() {
        double sum = 0;
        for (double phase : phases) {
            sum += Math.sin(phase) * Math.cos(phase);
        }
        return sum;
    }
}
