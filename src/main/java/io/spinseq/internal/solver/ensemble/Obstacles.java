package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.text.Show;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Proofs that no pulse of any length meets a request. */
final class Obstacles {
    private Obstacles() {}

    /** Returns why the request is impossible, or null if nothing is known against it. */
    static @Nullable String find(Problem problem) {
        List<Target> targets = problem.request.targets();
        double allowed = problem.isRobust() ? problem.box.infidelity() : Problem.EXACT;
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            for (int j = 0; j < i; j++) {
                if (overlap(problem, targets.get(j).spin(), target.spin())
                        && parting(targets.get(j), target) > 2 * Penalty.distance(allowed)) {
                    return twins(problem, targets.get(j).spin(), target.spin());
                }
            }
            // Neither free precession nor a shift of all phases changes this part of a gate's size.
            double tipped = target.gate().x() * target.gate().x()
                    + target.gate().y() * target.gate().y();
            if (target.spin().coupling() == 0 && tipped > allowed) {
                return "spin " + name(target.spin()) + " has coupling 0, so no pulse can tip it";
            }
            if (problem.box.amplitude() >= 1 && tipped > allowed) {
                return "an amplitude range of " + Show.percent(problem.box.amplitude())
                        + " includes zero amplitude, at which no pulse tips the spin";
            }
            double floor = tipped * Math.pow(Math.sin(Math.min(Math.PI / 4, problem.slackRad())), 2);
            if (floor > allowed) {
                return "the tolerance of " + Show.infidelity(allowed)
                        + " is below the device's rounding: its phase moves in steps of "
                        + Show.degrees(problem.grid.phaseStepRad()) + ", which alone can cost this gate "
                        + Show.infidelity(floor);
            }
        }
        return null;
    }

    private static String twins(Problem problem, Spin one, Spin other) {
        String likeness = problem.hasBox()
                ? " cannot be told apart within the robust ranges"
                : one.coupling() == other.coupling()
                        ? " have the same coupling and detuning"
                        : " have opposite couplings and the same detuning";
        return "spins " + name(one) + " and " + name(other) + likeness
                + ", so no pulse gives them these different gates";
    }

    private static String name(Spin spin) {
        return "'" + Show.text(spin.name()) + "'";
    }

    private static boolean overlap(Problem problem, Spin one, Spin other) {
        double first = Math.abs(one.coupling());
        double second = Math.abs(other.coupling());
        return Math.abs(first - second) <= problem.box.amplitude() * (first + second)
                && Math.abs(one.detuningHz() - other.detuningHz()) <= 2 * problem.box.detuningHz();
    }

    /** Returns the distance between two gates. A negated coupling turns the gate by 180° about z. */
    private static double parting(Target one, Target other) {
        Su2 gate = other.gate();
        double flip = one.spin().coupling() * other.spin().coupling() < 0 ? -1 : 1;
        Su2 seen = new Su2(gate.w(), flip * gate.x(), flip * gate.y(), gate.z());
        double overlap = one.gate().overlap(seen);
        return one.sign() == Sign.EXACT && other.sign() == Sign.EXACT && overlap < 0
                ? Math.sqrt(2 - 2 * overlap)
                : Penalty.distance(one.gate().infidelity(seen));
    }
}
