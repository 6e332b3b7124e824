package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.solver.ensemble.Model.Freedom;
import io.spinseq.spin.Schedule;
import java.util.BitSet;
import java.util.List;

/** Puts the shortest pulse on whole ticks, and lengthens it until it is still right after rounding. */
final class Finisher {
    private static final int MOST_ATTEMPTS = 15;
    private static final double FIRST_EXCESS = 2e-5;
    private static final double EXCESS_GROWTH = 2.3;
    private static final double NUDGE_RAD = 0.02;

    /** The share of the radius to aim for when rounding alone has cost the tolerance. */
    private static final double DEEPER = 0.99;

    /** After so many attempts segments are added even if that costs time or spoils the fit so far. */
    private static final int ATTEMPTS_BEFORE_GROWING = 6;

    /** A fit ends when a few iterations gain less than this fraction. */
    private static final double PATIENCE = 2e-3;

    /** The most infidelity that is put down to rounding, and not to a fit that failed. */
    private static final double MOST_ROUNDING_ERROR = 1e-6;

    /** Exact gates are polished to this infidelity, unless that costs more than the fraction of their length below. */
    private static final double FLAWLESS = 1e-18;

    private static final double WORTH_OF_BETTER = 5e-4;

    private final Plan plan;
    private final Problem problem;
    private final BitSet negated;
    private final double weight;
    private final long allowance;
    private final boolean asSlots;
    private List<Point> points;
    private Pulse pulse;
    private double estimate;

    Finisher(Plan plan, Candidate candidate) {
        this.plan = plan;
        problem = plan.problem;
        negated = candidate.negated();
        weight = candidate.weight();
        points = candidate.points();
        pulse = candidate.pulse();
        estimate = candidate.score();
        allowance = plan.share(16);
        asSlots = pulse.isUniform()
                && pulse.slopes[0] == problem.slope
                && pulse.size() > 1
                && !plan.searchesSegments(estimate);
    }

    /** Returns the first pulse that is right or, if none is, the one that came nearest. */
    Schedule finish() {
        Schedule nearest = Schedule.EMPTY;
        double leastMiss = Double.POSITIVE_INFINITY;
        Schedule passable = null;
        double slackError = problem.grid.phaseSlackRad() * problem.grid.phaseSlackRad();
        double excess = 0;
        // An optimum that lies on a tick is not to be taken past it by the error of its estimate.
        double length = estimate - Math.min(FIRST_EXCESS * estimate, problem.tick() / 100);
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            if (asSlots && attempt >= ATTEMPTS_BEFORE_GROWING && plan.playableSlots(length) > pulse.size()) {
                pulse = pulse.resampled(plan.playableSlots(length), length, problem.slope);
            }
            pulse = Layout.atLeast(plan, pulse, length, asSlots);
            double radius = plan.radius() * (1 - Math.min(0.7, excess));
            fit(radius);
            Schedule rounded = Rounding.round(plan, pulse, points, weight, radius);
            double miss = problem.miss(rounded);
            if (problem.isRobust()
                    && miss > problem.box.infidelity()
                    && miss * DEEPER * DEEPER < problem.box.infidelity()) {
                // Whole ticks often leave time to spare, which a fit does not use unless it is asked to.
                fit(DEEPER * radius);
                rounded = Rounding.round(plan, pulse, points, weight, DEEPER * radius);
                miss = problem.miss(rounded);
            }
            if (miss <= problem.box.infidelity()) {
                if (problem.isRobust() || miss <= Math.max(FLAWLESS, Math.min(MOST_ROUNDING_ERROR, slackError))) {
                    return rounded;
                }
                if (passable == null && miss <= passableError(slackError)) {
                    passable = rounded;
                }
            }

            if (miss < leastMiss) {
                nearest = rounded;
                leastMiss = miss;
            }
            if (!asSlots && attempt > 0 && addSegment(attempt, radius)) {
                excess = 0;
            }
            excess = Math.max(FIRST_EXCESS, excess * EXCESS_GROWTH);
            while (estimate * (1 + excess * EXCESS_GROWTH) < pulse.length()) {
                excess *= EXCESS_GROWTH;
            }
            length = Math.max(estimate * (1 + excess), pulse.length() + problem.tick() / 2);
            if (passable != null && length > (1 + WORTH_OF_BETTER) * problem.rate * passable.seconds()) {
                break;
            }
        }
        return passable != null ? passable : nearest;
    }

    /** Returns the infidelity that the rounding of a few phases, and of the length, may leave in exact gates. */
    private double passableError(double slackError) {
        double turn = problem.tick() * problem.reach;
        return Math.max(Problem.EXACT, 4 * slackError + Math.min(MOST_ROUNDING_ERROR, turn * turn));
    }

    /** A few ramps can be so rigid that time alone does not help them. Returns whether the estimate is a new one. */
    private boolean addSegment(int attempt, double radius) {
        double shortest = problem.shortestSegment();
        Starts noise = new Starts(problem, 0, attempt);
        if (pulse.canSplit(shortest)) {
            pulse = noise.nudged(pulse.split(shortest), NUDGE_RAD);
        } else if (attempt >= ATTEMPTS_BEFORE_GROWING) {
            Pulse finer =
                    noise.nudged(pulse.split(plan.hasRigidTicks() ? shortest : plan.startingSegment()), NUDGE_RAD);
            Descent descent = plan.descentOfSegments(finer, plan.freedom(), points, allowance);
            if (descent.shorten(plan.firstWeight(1) / points.size(), radius, plan.leeway(), 1e-4, 2 * finer.length())) {
                pulse = descent.pulse();
                estimate = descent.estimate();
                return true;
            }
        }
        return false;
    }

    /** Solves for the phases and slopes. */
    private void fit(double radius) {
        Descent descent = asSlots
                ? plan.descentOfSlots(pulse, 0, Freedom.PHASES, points, allowance)
                : plan.descentOfSegments(pulse, Freedom.PHASES_AND_SLOPES, points, allowance);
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
    }
}
