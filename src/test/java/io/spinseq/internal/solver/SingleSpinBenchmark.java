package io.spinseq.internal.solver;

import io.spinseq.solver.Gates;
import io.spinseq.solver.Method;
import io.spinseq.solver.Sign;
import io.spinseq.solver.SingleSpinSolver;
import io.spinseq.solver.Target;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time of one solve, over more random gates than a {@link GateSolver} remembers. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class SingleSpinBenchmark {
    private static final double RABI = 25e3;

    private final List<Su2> gates = Gates.random(1, 1 << 14);
    private final GateSolver solver = new GateSolver(Search.defaults());
    private int next;

    private Target target(double detuningHz) {
        next = (next + 1) % gates.size();
        return new Target(Spin.single(detuningHz), gates.get(next), Sign.FREE);
    }

    @Benchmark
    public Segment resonant() {
        return SingleSpinSolver.solve(RABI, target(0));
    }

    @Benchmark
    public Segment detuned() {
        return SingleSpinSolver.solve(RABI, target(RABI));
    }

    @Benchmark
    public Segment farDetuned() {
        return SingleSpinSolver.solve(RABI, target(-100 * RABI));
    }

    @Benchmark
    public GateSolution fitToAd9959() {
        return fit(Grids.AD9959);
    }

    @Benchmark
    public GateSolution fitToPhaseSteps() {
        return fit(Grids.SHIFTER);
    }

    private GateSolution fit(Grids device) {
        return solver.solve(new GateRequest(RABI, List.of(target(0)), Method.OPTIMAL, null, null), device.grid);
    }
}
