package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.solver.ensemble.Model.Freedom;
import io.spinseq.spin.Schedule;

/** Takes the search's best pulse of a given length to the device's grid, with the least worst error. */
final class GivenLength {
    private static final double PRECISION = 2e-4;

    private final Plan plan;
    private final Problem problem;
    private final Candidate coarse;

    /** The distance below which there is nothing to gain. */
    private final double floor;

    GivenLength(Plan plan, Candidate coarse) {
        this.plan = plan;
        this.coarse = coarse;
        problem = plan.problem;
        floor = Math.max(Plan.EXACT_DISTANCE / 100, problem.slackRad() / 10);
    }

    Schedule finish() {
        Descent best = plan.searchesSegments(plan.guess)
                ? level(coarse.pulse(), Double.POSITIVE_INFINITY)
                : plan.mergesSlots(plan.guess) ? onFewRamps() : onSlots(plan.playableSlots(plan.guess));
        return Rounding.round(plan, best.pulse(), best.points(), best.weight(), best.radius());
    }

    private Descent onSlots(int wanted) {
        int most = (int) Math.min(Plan.MOST_SLOTS, plan.givenTicks() / problem.grid.minTicks());
        int slots = Math.min(most, Layout.slotCount(plan, plan.guess, Math.min(most, wanted)));
        return level(coarse.pulse().resampled(slots, plan.guess, problem.slope), Double.POSITIVE_INFINITY);
    }

    /** Returns the fewest ramps, by powers of two, that do as well as plenty of them. */
    private Descent onFewRamps() {
        Descent plenty = onSlots((int) Math.max(coarse.pulse().size() / 2.0, 3 * plan.guess * problem.reach));
        double goal = Math.max(floor, plenty.worstDistance() * (1 + PRECISION));
        Ramps ramps = new Ramps(coarse.pulse(), true);
        for (int count = 1;
                count < Math.min(coarse.pulse().size(), plenty.pulse().size());
                count *= 2) {
            Descent few = level(ramps.cut(count, problem.shortestSegment()), goal);
            if (few.worstDistance() <= goal) {
                return few;
            }
        }
        return plenty;
    }

    private Descent level(Pulse start, double cutoff) {
        Pulse pulse = Layout.exactly(problem, start, plan.givenTicks());
        boolean ramps = problem.grid.hasOffsets() && plan.wantsSegments(plan.guess);
        Descent descent = pulse.isUniform() && !ramps
                ? plan.descentOfSlots(pulse, 0, Freedom.PHASES, coarse.points(), plan.share(5))
                : plan.descentOfSegments(
                        pulse, ramps ? Freedom.PHASES_AND_SLOPES : Freedom.PHASES, coarse.points(), plan.share(5));
        descent.level(plan.firstWeight(0.5) / coarse.points().size(), floor, PRECISION, cutoff);
        for (int round = 0; round < Exchange.MOST_ROUNDS && descent.worstDistance() <= cutoff; round++) {
            double worst = descent.worstDistance();
            if (!Exchange.addPeaks(problem, descent, coarse.negated(), worst, worst * Plan.MARGIN)) {
                break;
            }
            descent.level(descent.weight(), floor, PRECISION, cutoff);
        }
        return descent;
    }
}
