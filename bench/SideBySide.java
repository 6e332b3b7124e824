package io.spinseq.internal.solver.ensemble;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.solver.Search;
import io.spinseq.solver.Method;
import io.spinseq.solver.Progress;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.solver.TwoSpinSolver;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Spin;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** The Java half of bench/ensembles. It times what the baselines time, in the same way, and prints a line of JSON each. */
final class SideBySide {
    private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final OperatingSystemMXBean SYSTEM =
            (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();

    private SideBySide() {}

    /** Takes {@code pair}, or sizes such as {@code 304x500}. */
    public static void main(String[] args) {
        for (String arg : args) {
            if (arg.equals("pair")) {
                pair();
            } else {
                String[] size = arg.split("x", 2);
                kernel(Integer.parseInt(size[0]), Integer.parseInt(size[1]));
            }
        }
    }

    /** The problem of kernel_baseline.c. This side also finds the slot constants and the derivative by the length. */
    private static void kernel(int spins, int slots) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < spins; i++) {
            points.add(new Point(1, 8.0 * i / spins - 4, Gate.SX.su2(), false));
        }
        Pulse pulse = Pulse.ofSlots(0.1 * slots, new Random(1).doubles(slots, 0, 6.28).toArray(), 0);
        Kernel kernel = Kernels.forSpins(spins);
        Model model = new SlotModel(pulse, 0, kernel);
        Penalty penalty = new Penalty(points);
        double[] variables = model.variables();
        double[] gradient = new double[variables.length];
        int repeats = (int) (1 + 2e7 / spins / slots);
        double best = Double.POSITIVE_INFINITY;
        long bytes = Long.MAX_VALUE;
        for (int round = 0; round < 25; round++) {
            long allocated = THREAD.getCurrentThreadAllocatedBytes();
            long start = THREAD.getCurrentThreadCpuTime();
            for (int r = 0; r < repeats; r++) {
                model.evaluate(variables, 0, penalty, gradient);
                variables[r % slots] -= gradient[r % slots] / spins;
            }
            best = Math.min(best, (double) (THREAD.getCurrentThreadCpuTime() - start) / repeats / spins / slots);
            bytes = Math.min(bytes, (THREAD.getCurrentThreadAllocatedBytes() - allocated) / repeats);
        }
        System.out.printf(Locale.ROOT, "{\"ns\": %.4f, \"lanes\": %d, \"bytes\": %d}%n", best, kernel.width(), bytes);
    }

    /** The paper's pair from its gates alone, on one thread: the search, the ramps and the coordinates. */
    private static void pair() {
        TwoSpinSolver.Gates gates = new TwoSpinSolver(0.5, 1.5).forward(new TwoSpinCoordinates(0, -2, 0, 2, 3, 3));
        List<Target> targets = List.of(
                new Target(new Spin("a", 0.5, 0), gates.first(), Sign.EXACT),
                new Target(new Spin("b", 1.5, 0), gates.second(), Sign.EXACT));
        GateRequest request = new GateRequest(25e3, targets, Method.OPTIMAL, null, null);
        Grid ideal = new Grid(1e-12, 1, 0x1p-63 * Math.PI, 1e12 * 0x1p-64, 5e11, new Grid.EvenAmplitudes(1));
        int warm = 20;
        int runs = 20;
        double[] wall = new double[runs];
        double longest = 0;
        double worst = 0;
        long cpu = 0;
        for (int seed = -warm; seed < runs; seed++) {
            cpu = seed == 0 ? SYSTEM.getProcessCpuTime() : cpu;
            long start = System.nanoTime();
            GateSolution solution = EnsembleSolver.solve(request, ideal, new Search(1, seed, 1, null, Progress.NONE));
            wall[Math.max(0, seed)] = (double) (System.nanoTime() - start) / 1e6;
            longest = Math.max(longest, Math.PI * request.rabiHz() * solution.schedule().seconds());
            worst = Math.max(worst, solution.infidelity());
        }
        Arrays.sort(wall);
        System.out.printf(
                Locale.ROOT,
                "{\"cpu_ms\": %.1f, \"wall_ms\": %.1f, \"longest\": %.5f, \"infidelity\": %.1e}%n",
                (double) (SYSTEM.getProcessCpuTime() - cpu) / 1e6 / runs,
                wall[runs / 2],
                longest,
                worst);
    }
}
