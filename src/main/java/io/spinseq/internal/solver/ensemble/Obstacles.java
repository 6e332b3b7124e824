package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.text.Show;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reasons why no pulse, or none within the search's reach, can meet a request. */
final class Obstacles {
    private static final double OUT_OF_REACH = 3;

    private Obstacles() {}

    /** Returns why the request is impossible, or null if nothing is known against it. */
    static @Nullable String find(Plan plan) {
        Problem problem = plan.problem;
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
            boolean still = Math.abs(target.spin().detuningHz()) <= problem.box.detuningHz();
            boolean needsDrive = (still ? Su2.IDENTITY.infidelity(target.gate()) : tipped) > allowed;
            if (target.spin().coupling() == 0 && needsDrive) {
                return "spin " + name(target.spin()) + " has coupling 0, so no pulse acts on it";
            }
            if (problem.box.amplitude() >= 1 && needsDrive) {
                return "an amplitude range of " + Show.percent(problem.box.amplitude())
                        + " includes zero amplitude, at which no pulse acts on the spin";
            }
            double floor = tipped * Math.pow(Math.sin(Math.min(Math.PI / 4, problem.slackRad())), 2);
            if (floor > allowed) {
                return "the tolerance of " + Show.infidelity(allowed)
                        + " is below the device's rounding: its phase moves in steps of "
                        + Show.degrees(problem.grid.phaseStepRad()) + ", which alone can cost this gate "
                        + Show.infidelity(floor);
            }
        }
        if (!plan.hasGivenLength() && plan.bound() > plan.longest()) {
            return "the spins are so alike, or one so weakly coupled, that these gates take at least "
                    + Show.seconds(plan.bound() / problem.rate) + ", and the search stops at "
                    + Show.seconds(plan.longest() / problem.rate);
        }
        if (!plan.hasGivenLength() && plan.likelyLength() > OUT_OF_REACH * plan.longest()) {
            return "the request is too large to search: it would take a pulse of about "
                    + Show.seconds(plan.likelyLength() / problem.rate) + ", and the search stops at "
                    + Show.seconds(plan.longest() / problem.rate);
        }
        return null;
    }

    private static String twins(Problem problem, Spin one, Spin other) {
        String likeness = problem.hasBox() && !problem.crowded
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
