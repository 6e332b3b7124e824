package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.solver.ensemble.Model.Freedom;
import io.spinseq.spin.Schedule;
import java.util.BitSet;
import java.util.List;

/** Puts a pulse on the device's grid: whole ticks, then frequency words, then phase words, solving again after each. */
final class Finisher {
    private static final int MOST_ATTEMPTS = 14;
    private static final double FIRST_EXCESS = 2e-5;
    private static final double EXCESS_GROWTH = 2.3;
    private static final double NUDGE_RAD = 0.02;

    /** A fit ends when a few iterations gain less than this fraction. */
    private static final double PATIENCE = 2e-3;

    /** Phase steps below this are lost in the solver's own error. */
    private static final double NEGLIGIBLE_STEP_RAD = 1e-9;

    private final Plan plan;
    private final Problem problem;
    private final BitSet negated;
    private final double weight;
    private final long allowance;
    private List<Point> points;
    private Pulse pulse;

    Finisher(Plan plan, Candidate candidate) {
        this.plan = plan;
        problem = plan.problem;
        negated = candidate.negated();
        weight = candidate.weight();
        points = candidate.points();
        pulse = candidate.pulse();
        allowance = plan.budget / plan.effort / 16;
    }

    /** Lengthens the pulse until it is right after rounding. If it never is, returns the one that came nearest. */
    Schedule shortest(double estimate) {
        boolean asSlots = pulse.isUniform()
                && pulse.slopes[0] == problem.slope
                && !plan.searchesSegments(estimate)
                && pulse.size() > 1;
        Schedule best = Schedule.EMPTY;
        double bestMiss = Double.POSITIVE_INFINITY;
        double excess = 0;
        double length = estimate;
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            pulse = Layout.atLeast(plan, pulse, length, asSlots);
            double radius = plan.radius() * (1 - Math.min(0.7, excess));
            // At the very minimum only a pulse that happens to be exact will do; a hair longer, any can be made so.
            boolean solved = fit(asSlots, radius)
                    <= (attempt == 0 ? Plan.EXACT_DISTANCE / 10 : Penalty.distance(Problem.EXACT) / 2);
            Schedule rounded = round(radius);
            double miss = problem.miss(rounded);
            if (miss <= problem.box.infidelity() && (solved || problem.isRobust() || miss <= roundingError())) {
                return rounded;
            }
            if (miss < bestMiss) {
                best = rounded;
                bestMiss = miss;
            }
            if (!asSlots && attempt > (problem.isRobust() ? 0 : 1)) {
                pulse = new Starts(problem, 0, attempt).nudged(pulse.split(problem.shortestSegment()), NUDGE_RAD);
            }
            excess = Math.max(FIRST_EXCESS, excess * EXCESS_GROWTH);
            while (estimate * (1 + excess * EXCESS_GROWTH) < pulse.length()) {
                excess *= EXCESS_GROWTH;
            }
            length = Math.max(estimate * (1 + excess), pulse.length() + problem.tick() / 2);
        }
        return best;
    }

    /** Returns the infidelity that is as good as exact, given that the device may shift all phases by its slack. */
    private double roundingError() {
        double slack = problem.grid.phaseSlackRad();
        return Math.min(1e-6, slack * slack / 4);
    }

    /** Returns the best pulse of the given length. */
    Schedule givenLength() {
        double length = plan.guess;
        boolean ramps = problem.grid.hasOffsets() && plan.wantsSegments(length);
        if (!plan.searchesSegments(length)) {
            int wanted =
                    ramps ? Math.max(pulse.size() / 2, (int) (3 * length * problem.reach)) : plan.fineSlots(length);
            int most = (int) Math.min(Plan.MOST_SLOTS, plan.givenTicks() / problem.grid.minTicks());
            int slots = Math.min(most, Layout.slotCount(plan, length, Math.min(most, wanted)));
            pulse = pulse.resampled(slots, length, problem.slope);
        }
        pulse = Layout.exactly(problem, pulse, plan.givenTicks());
        Descent descent = descent(!ramps, ramps ? Freedom.PHASES_AND_SLOPES : Freedom.PHASES, 3 * allowance);
        double floor = Math.max(Plan.EXACT_DISTANCE / 100, problem.slackRad() / 10);
        descent.level(plan.firstWeight(0.5) / points.size(), floor, 2e-4, Double.POSITIVE_INFINITY);
        for (int round = 0; round < Exchange.MOST_ROUNDS; round++) {
            double worst = descent.worstDistance();
            if (!Exchange.addPeaks(problem, descent, negated, worst, worst * Plan.MARGIN)) {
                break;
            }
            descent.level(descent.weight(), floor, 2e-4, Double.POSITIVE_INFINITY);
        }
        pulse = descent.pulse();
        points = descent.points();
        return round(descent.radius());
    }

    /** Returns the worst distance that is left. */
    private double fit(boolean asSlots, double radius) {
        Descent descent = descent(asSlots, asSlots ? Freedom.PHASES : Freedom.PHASES_AND_SLOPES, allowance);
        double leeway = problem.isRobust() ? radius * Plan.MARGIN / 3 : Plan.EXACT_DISTANCE / 100;
        descent.fit(weight, radius, leeway, PATIENCE);
        for (int round = 0; round < Exchange.MOST_ROUNDS && descent.worstDistance() <= problem.radius; round++) {
            if (!Exchange.addPeaks(problem, descent, negated, radius, 2 * leeway)) {
                break;
            }
            descent.fit(weight, radius, leeway, PATIENCE);
        }
        pulse = descent.pulse();
        points = descent.points();
        return descent.worstDistance();
    }

    private Descent descent(boolean asSlots, Freedom freedom, long work) {
        return asSlots && pulse.isUniform()
                ? plan.descentOfSlots(pulse, 0, freedom, points, work)
                : plan.descentOfSegments(pulse, freedom, points, work);
    }

    /** Rounds half of the phases that are left, lets the others make up for it, and so on. */
    private Schedule round(double radius) {
        double[] slopes = pulse.slopes.clone();
        for (int k = 0; k < slopes.length; k++) {
            slopes[k] = problem.playableSlope(slopes[k]);
        }
        pulse = new Pulse(pulse.lengths, pulse.phases, slopes);
        double step = problem.grid.phaseStepRad();
        if (step < NEGLIGIBLE_STEP_RAD || pulse.size() == 1) {
            return problem.grid.snap(problem.schedule(pulse));
        }
        Descent descent = descent(true, Freedom.PHASES, allowance);
        double[] origins = new double[pulse.size()];
        double lead = 0;
        for (int k = 0; k < origins.length; k++) {
            // The variable's value at which the segment starts on phase word 0, once the accumulator's lead is added.
            origins[k] = descent.variable(k) - pulse.phases[k] + slopes[k] * pulse.lengths[k] / 2 + lead;
            lead += slopes[k] * pulse.lengths[k];
        }
        double leeway = Math.max(radius * Plan.MARGIN / 3, step / 1000);
        for (int stride = 1; stride <= origins.length; stride *= 2) {
            descent.fit(weight, radius, leeway, 10 * PATIENCE);
            for (int k = stride - 1; k < origins.length; k += 2 * stride) {
                descent.holdPhase(k, origins[k] + step * Math.rint((descent.variable(k) - origins[k]) / step));
            }
        }
        return problem.grid.snap(problem.schedule(descent.pulse()));
    }
}
