package io.spinseq.internal.solver;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Method;
import io.spinseq.solver.Sign;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The composite pulses, for a rotation about any axis in the x-y plane. */
final class Composites {
    private static final double PI = Math.PI;

    /** How far out of the plane, or from a half turn, a gate that was typed to five digits may be. */
    private static final double TOLERANCE = 1e-5;

    /** Where {@code sin θ/θ} is least: the first positive root of {@code tan θ = θ}. */
    private static final double SINC_TROUGH = 4.493409457909064;

    private Composites() {}

    /**
     * Returns the pulses, first one first.
     *
     * @throws CannotMeetException if the method has no sequence for this gate
     */
    static List<Rotation> rotations(Method method, Su2 gate, Sign sign) {
        if (Math.abs(gate.z()) > TOLERANCE * Math.hypot(gate.x(), gate.y()) + Math.ulp(1.0)) {
            throw new CannotMeetException(
                    name(method) + " makes only rotations about an axis in the x-y plane, and this gate is not one");
        }
        Su2 smaller = gate.w() < -Math.ulp(1.0) ? gate.negated() : gate;
        if (method == Method.KNILL && Math.abs(gate.w()) > TOLERANCE) {
            throw new CannotMeetException(
                    "knill makes only rotations by 180 deg, not " + Show.degrees(of(gate).angleRad()));
        }
        for (Su2 choice : List.of(smaller, smaller.negated())) {
            List<Rotation> pulses = sequence(method, of(choice));
            if (!pulses.isEmpty() && (sign == Sign.FREE || product(pulses).overlap(gate) > 0)) {
                return pulses;
            }
        }
        throw new CannotMeetException(name(method) + " makes this rotation only with the opposite sign;"
                + " leave the sign free, or use bb1");
    }

    static String name(Method method) {
        return method.name().toLowerCase(Locale.ROOT);
    }

    private static Rotation of(Su2 gate) {
        double sin = Math.hypot(gate.x(), gate.y());
        return new Rotation(2 * Math.atan2(sin, gate.w()), sin == 0 ? 0 : Math.atan2(-gate.y(), -gate.x()));
    }

    private static Su2 product(List<Rotation> pulses) {
        Su2 total = Su2.IDENTITY;
        for (Rotation pulse : pulses) {
            total = pulse.su2().times(total);
        }
        return total;
    }

    /** Returns the published sequence turned to the rotation's axis; it is empty if there is none for the angle. */
    private static List<Rotation> sequence(Method method, Rotation rotation) {
        double theta = rotation.angleRad();
        double p = Math.acos(-theta / (4 * PI));
        double k = Math.asin(Math.sin(theta / 2) / 2);
        double[][] anglesAndPhases = switch (method) {
            case BB1 -> new double[][] {{theta, 0}, {PI, p}, {2 * PI, 3 * p}, {PI, p}};
            case SK1 -> new double[][] {{theta, 0}, {2 * PI, -p}, {2 * PI, p}};
            case CORPSE -> new double[][] {{2 * PI + theta / 2 - k, 0}, {2 * PI - 2 * k, PI}, {theta / 2 - k, 0}};
            case SCROFULOUS -> scrofulous(theta);
            case KNILL -> new double[][] {{PI, PI / 3}, {PI, PI / 6}, {PI, 2 * PI / 3}, {PI, PI / 6}, {PI, PI / 3}};
            case OPTIMAL, EULER -> throw new IllegalArgumentException(method + " is no composite pulse");
        };
        List<Rotation> pulses = new ArrayList<>();
        for (double[] pulse : anglesAndPhases) {
            pulses.add(new Rotation(pulse[0], pulse[1] + rotation.phaseRad()));
        }
        return pulses;
    }

    /** Solves for {@code e = θ1 − π/2}, in a form that keeps its digits when θ is small. */
    private static double[][] scrofulous(double theta) {
        double cos = Math.cos(theta / 2);
        if (2 * cos / PI <= Math.sin(SINC_TROUGH) / SINC_TROUGH) {
            return new double[0][];
        }
        double drop = versine(theta / 2);
        double e = new BrentSolver(1e-15, Double.MIN_NORMAL, 0)
                .solve(500, x -> versine(x) + 2 * x * cos / PI - drop, 0, SINC_TROUGH - PI / 2);
        double outer = PI / 2 + e;
        double first = Math.acos(Math.min(1, PI * Math.sin(e) / (2 * outer * Math.sin(theta / 2))));
        double second = first - PI + Math.atan2(Math.sqrt(e * (PI + e)), PI / 2);
        return new double[][] {{outer, first}, {PI, second}, {outer, first}};
    }

    private static double versine(double angle) {
        double sin = Math.sin(angle / 2);
        return 2 * sin * sin;
    }
}
