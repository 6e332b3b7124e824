package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.solver.ensemble.Model.Freedom;
import java.util.ArrayList;
import java.util.List;

/** Takes the search's coarse pulses to their shortest, in the form that the device will play: slots or ramps. */
final class Refiner {
    private static final double PRECISION = 1e-5;

    /** Fewer ramps may cost half a tick, but no more than this fraction of the length. */
    private static final double TICK_ALLOWANCE = 3e-4;

    private static final int[] RAMP_COUNTS = {1, 2, 3, 4, 6, 8, 11, 15, 20, 27, 36, 48, 64, 96, 128};
    /** Long slots that have grown by less than this are not worth cutting anew. */
    private static final double KEPT_STRETCH = 1.05;

    private static final int FINALISTS = 2;
    private static final double HEAVIEST_START = 10;
    private static final double MOST_LIGHTENING = 500;
    private static final double NUDGE_RAD = 0.005;

    private final Plan plan;
    private final Problem problem;
    private final Workers workers;
    private final long allowance;

    Refiner(Plan plan, Workers workers) {
        this.plan = plan;
        this.workers = workers;
        problem = plan.problem;
        allowance = plan.share(6);
    }

    /** Returns the candidates on fine slots, or on the device's segments if they are on those; best first. */
    List<Candidate> refine(List<Candidate> coarse) {
        long typical = 1 + coarse.get(0).work();
        int count = (int) Math.min(coarse.size(), Math.max(FINALISTS, plan.budget / 40 / typical));
        return sorted(workers.map(count, i -> refine(coarse.get(i))));
    }

    private Candidate refine(Candidate coarse) {
        double length = coarse.score();
        Pulse pulse = new Starts(problem, 0, 0).nudged(coarse.pulse(), NUDGE_RAD);
        if (plan.searchesSegments(length)) {
            return settle(
                    plan.descentOfSegments(pulse, plan.freedom(), coarse.points(), allowance), coarse, 2 * length);
        }
        if (plan.hasRigidTicks()) {
            return settle(
                    plan.descentOfSlots(pulse, 0, plan.freedom(), coarse.points(), allowance), coarse, 2 * length);
        }
        if (plan.wantsSegments(length)) {
            return onSlots(coarse, pulse, plan.fineSlots(length), 0);
        }
        boolean keepsSlots = plan.leastSlot() > 0 && length < KEPT_STRETCH * pulse.size() * plan.leastSlot();
        int slots = keepsSlots
                ? Layout.slotCount(plan, pulse.length(), pulse.size())
                : Layout.slotCount(plan, length, plan.playableSlots(length));
        return onSlots(coarse, pulse, slots, plan.leastSlot());
    }

    private Candidate onSlots(Candidate from, Pulse pulse, int slots, double leastSlot) {
        double length = Math.max(pulse.length(), leastSlot > 0 ? slots * plan.startingSegment() : 0);
        Pulse start = pulse.resampled(slots, length, problem.slope);
        return settle(
                plan.descentOfSlots(start, leastSlot, Freedom.EVERYTHING, from.points(), allowance),
                from,
                2 * from.score());
    }

    /** Returns the pulse to round: the fewest ramps that lose no time, or else slots that suit the tick. */
    Candidate shape(List<Candidate> refined) {
        Candidate best = refined.get(0);
        if (!best.isSettled() || !best.pulse().isUniform() || plan.hasRigidTicks()) {
            return best;
        }
        if (plan.wantsSegments(best.score())) {
            Candidate ramps = ramps(refined);
            if (ramps.isSettled()) {
                return ramps;
            }
        }
        for (int round = 0; round < 3; round++) {
            int slots = Layout.slotCount(plan, best.score(), best.pulse().size());
            Candidate next = slots == best.pulse().size() ? best : onSlots(best, best.pulse(), slots, plan.leastSlot());
            if (!next.isSettled()) {
                break;
            }
            best = next;
        }
        return best;
    }

    private Candidate ramps(List<Candidate> refined) {
        Candidate fine = refined.get(0);
        double goal = fine.score() * (1 + PRECISION) + Math.min(problem.tick() / 2, TICK_ALLOWANCE * fine.score());
        int most = Math.min(plan.mostSegments(fine.score()), fine.pulse().size() / 2 + 1);
        while (most > 1 && !plan.affordsSegments(fine.score(), most)) {
            most--;
        }
        for (int first = 0;
                first + 1 < RAMP_COUNTS.length && RAMP_COUNTS[first + 1] < most && problem.grid.hasOffsets();
                first += 2) {
            int base = first;
            for (Candidate ramps : workers.map(2, i -> onRamps(fine, RAMP_COUNTS[base + i], goal))) {
                if (ramps.score() <= goal) {
                    return ramps;
                }
            }
        }
        // The device allows too few, so which valley and which count is best is open again.
        int[] counts = {most, Math.max(1, most - 1), Math.max(1, most * 4 / 5), most + 1, most + 2};
        int valleys = (int)
                refined.stream().limit(FINALISTS).filter(Candidate::isSettled).count();
        return sorted(workers.map(
                        counts.length * valleys,
                        i -> onRamps(refined.get(i / counts.length), counts[i % counts.length], 2 * goal)))
                .get(0);
    }

    private Candidate onRamps(Candidate fine, int count, double cutoff) {
        Pulse start = new Ramps(fine.pulse(), problem.grid.hasOffsets())
                .cut(Math.min(count, fine.pulse().size()), plan.startingSegment());
        return settle(plan.descentOfSegments(start, Freedom.EVERYTHING, fine.points(), allowance / 2), fine, cutoff);
    }

    private Candidate settle(Descent descent, Candidate from, double cutoff) {
        double leeway = problem.isRobust() ? problem.radius * Plan.MARGIN / 2 : Penalty.distance(Problem.EXACT) / 4;
        // Light enough to move freely, but not to fall back to a shorter pulse that misses.
        double weight = Math.min(
                from.weight(),
                HEAVIEST_START * plan.firstWeight(1) / from.points().size());
        weight = Math.max(weight, from.weight() / MOST_LIGHTENING);
        boolean settled = Exchange.shorten(plan, descent, from.negated(), weight, leeway, PRECISION, cutoff);

        return Candidate.of(
                descent, from.negated(), settled ? descent.estimate() : descent.roughEstimate(plan.leeway()));
    }

    private static List<Candidate> sorted(List<Candidate> candidates) {
        List<Candidate> sorted = new ArrayList<>(candidates);
        sorted.sort(Candidate::betterFirst);
        return sorted;
    }
}
