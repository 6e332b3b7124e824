package io.spinseq.internal.figures;

import io.spinseq.internal.figures.Chart.Axis;
import io.spinseq.solver.Progress;
import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.solver.TwoSpinSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's figures 4 and 5, which check its example for two spins against a numerical search. */
final class TwoSpinFigures {
    private static final TwoSpinCoordinates EXAMPLE = new TwoSpinCoordinates(0, -2, 0, 2, 3, 3);
    private static final int SLOTS = 50;
    private static final int STEPS = 120;
    private static final int SEARCHES = 20;
    private static final double LONGEST = 4;
    private static final String TIME = "time t, in units of 1/(π·rabi)";

    private final TwoSpinSolver solver = new TwoSpinSolver(0.5, 1.5);
    private final TwoSpinSolver.Gates gates = solver.forward(EXAMPLE);

    Chart phase() {
        Curve exact = Curve.line(
                "equation of motion", EXAMPLE.t(), STEPS, t -> new double[] {t, TwoSpinSolver.phases(EXAMPLE, t)[0]});
        List<Double> found = solver.ascend(gates, EXAMPLE.t(), SLOTS).phases();
        double wholeTurns = 2 * Math.PI * Math.rint((found.get(0) - EXAMPLE.phi0()) / (2 * Math.PI));
        List<double[]> slots = IntStream.range(0, SLOTS)
                .mapToObj(slot -> new double[] {(slot + 0.5) * EXAMPLE.t() / SLOTS, found.get(slot) - wholeTurns})
                .toList();
        return new Chart(
                "The optimal phase for two spins, χ = 1/2 and 3/2",
                new Axis(TIME, 0, EXAMPLE.t(), List.of("0", "0.5", "1", "1.5", "2", "2.5", "3")),
                new Axis("phase φ (rad)", -1.5, 0.5, List.of("−1.5", "−1", "−0.5", "0", "0.5")),
                List.of(exact, new Curve("gradient ascent, " + SLOTS + " slots", slots, false)));
    }

    Chart fidelity(Progress progress) {
        List<double[]> best = new ArrayList<>();
        for (int search = 1; search <= SEARCHES; search++) {
            double t = LONGEST * search / SEARCHES;
            best.add(new double[] {t, solver.ascend(gates, t, SLOTS).fidelity()});
            progress.report("searching", search, SEARCHES);
        }
        return new Chart(
                "The best fidelity for the two gates in a given time",
                new Axis(TIME, 0, LONGEST, List.of("0", "1", "2", "3", "4")),
                new Axis("highest fidelity F", 0, 1, List.of("0", "0.2", "0.4", "0.6", "0.8", "1")),
                List.of(new Curve("gradient ascent, " + SLOTS + " slots", best, false)));
    }
}
