package io.spinseq.internal.figures;

import io.spinseq.internal.figures.Chart.Axis;
import io.spinseq.solver.Sign;
import io.spinseq.solver.SingleSpinSolver;
import io.spinseq.solver.Target;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's figures 1 to 3, which are all about the gate {@code V = exp(iησz/2)}. */
final class OneSpinFigures {
    /** At this Rabi rate a second is the paper's unit of time. */
    private static final double RABI_HZ = 1 / Math.PI;

    private static final Spin SPIN = Spin.single(0);
    private static final int STEPS = 96;
    private static final List<String> QUARTER_TURNS = List.of("0", "π/2", "π", "3π/2", "2π");

    private OneSpinFigures() {}

    static Chart times() {
        return new Chart(
                "Time to make V = exp(iησz/2)",
                new Axis("angle η (rad)", 0, 2 * Math.PI, QUARTER_TURNS),
                new Axis("time t, in units of 1/(π·rabi)", 0, 2 * Math.PI, QUARTER_TURNS),
                List.of(
                        time(
                                "optimal, field in the x-y plane",
                                gate -> SingleSpinSolver.solve(RABI_HZ, gate).seconds()),
                        time("Euler, x-y-x as in the paper", OneSpinFigures::papersEuler),
                        time("field in any direction", gate -> SingleSpinSolver.unconstrainedSeconds(RABI_HZ, gate)),
                        time(
                                "Euler, the shortest x-y-x",
                                gate -> SingleSpinSolver.euler(RABI_HZ, gate).seconds())));
    }

    static Globe trajectory(String startName, BlochVector start, double azimuthDegrees) {
        return new Globe(
                "The spin on the Bloch sphere during V = exp(iπσz/4)",
                Math.toRadians(azimuthDegrees),
                List.of(path("from " + startName, Math.PI / 2, soFar -> soFar.apply(start))));
    }

    static Globe projections() {
        return new Globe(
                "Optimal paths to V = exp(iησz/2), projected to U†|↑⟩",
                Math.toRadians(-50),
                IntStream.rangeClosed(1, 4)
                        .mapToObj(quarters -> path(
                                "η = " + QUARTER_TURNS.get(quarters),
                                quarters * Math.PI / 2,
                                soFar -> soFar.inverse().apply(BlochVector.UP)))
                        .toList());
    }

    private static Curve time(String label, ToDoubleFunction<Target> seconds) {
        // The ends are left out: there the gate is ±1, and Euler's three pulses shrink to one or none.
        double margin = 1e-3;
        return Curve.line(label, 1, STEPS, share -> {
            // The optimal time rises as √η, so the points crowd towards zero.
            double eta = margin + (2 * Math.PI - 2 * margin) * share * share;
            return new double[] {eta, seconds.applyAsDouble(target(eta))};
        });
    }

    /** Between two quarter turns about x, a rotation about y acts as one about z. */
    private static double papersEuler(Target gate) {
        Su2 quarter = Su2.rotation(1, 0, 0, Math.PI / 2);
        return Stream.of(quarter, quarter.times(gate.gate()).times(quarter.inverse()), quarter.inverse())
                .mapToDouble(turn -> SingleSpinSolver.solve(RABI_HZ, new Target(SPIN, turn, Sign.EXACT))
                        .seconds())
                .sum();
    }

    private static Curve path(String label, double eta, Function<Su2, BlochVector> point) {
        Segment pulse = SingleSpinSolver.solve(RABI_HZ, target(eta));
        // Any starting phase makes a z rotation. The paper draws φ0 = 0, which is an RF phase of π.
        return Curve.line(label, pulse.seconds(), STEPS, seconds -> {
            BlochVector at = point.apply(new Segment(seconds, 1, Math.PI, pulse.offsetHz()).propagator(RABI_HZ, SPIN));
            return new double[] {at.x(), at.y(), at.z()};
        });
    }

    private static Target target(double eta) {
        return new Target(SPIN, Su2.rotationZ(-eta), Sign.EXACT);
    }
}
