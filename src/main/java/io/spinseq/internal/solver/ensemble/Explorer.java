package io.spinseq.internal.solver.ensemble;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The global search: rounds of random starts on coarse slots. A start sees only what earlier rounds found, and the
 * search stops by counted work, so the result does not depend on the threads or the clock.
 */
final class Explorer {
    /** Coarse slots lengthen pulses unevenly, so any within this factor of the best may yet win. */
    private static final double CONTENDER = 1.03;

    /** Scores within this factor are taken for one valley. */
    private static final double SAME_VALLEY = 1.002;

    private static final double SPARED_SEGMENTS = 0.4;
    private static final double LENGTH_SPREAD = 0.2;

    private static final int KEPT = 8;
    private static final int FIRST_ROUND = 4;
    private static final int LARGEST_ROUND = 64;

    /** The search ends early once so many fresh starts have found the best valley. */
    private static final int ENOUGH_HITS = 10;

    private static final double PRECISION = 3e-4;
    private static final double LENGTHENING = 1.5;

    /** The share of the progress bar that is this stage's. */
    static final double SHARE = 0.85;

    private final Plan plan;
    private final Problem problem;
    private final long seed;
    private final long budget;
    private final Workers workers;
    private final Meter meter;
    private final AtomicLong work = new AtomicLong();
    private final List<Double> freshScores = new ArrayList<>();
    private List<Candidate> best = List.of();
    private double length;
    private int started;

    Explorer(Plan plan, long seed, Workers workers, Meter meter) {
        this.plan = plan;
        this.seed = seed;
        budget = plan.budget;
        this.workers = workers;
        this.meter = meter;
        problem = plan.problem;
        length = plan.guess;
    }

    /** Returns the best of the distinct valleys, best first; or, if no start settled, the one that came nearest. */
    List<Candidate> explore() {
        int size = FIRST_ROUND;
        while (size > 0 && !isConvinced()) {
            int first = started;
            List<Candidate> round = workers.map(size, i -> descend(first + i));
            started += size;
            absorb(round, first);
            long affordable = (budget - work.get()) / (1 + work.get() / started);
            size = (int) Math.min(Math.min(LARGEST_ROUND, isSettled() ? started : 2 * FIRST_ROUND), affordable) & ~1;
            if (isSettled() && affordable < 4L * size) {
                size = Math.min(size, Math.max(FIRST_ROUND, size / 4 * 2));
            }
        }
        return best;
    }

    private boolean isSettled() {
        return !best.isEmpty() && best.get(0).isSettled();
    }

    private boolean isConvinced() {
        if (!isSettled()) {
            return false;
        }
        if (plan.hasGivenLength() && best.get(0).score() <= floor()) {
            return true;
        }
        int least = problem.hasBox() ? 256 : 32 << Math.min(5, problem.spins());
        return started >= least * plan.effort && hits() >= (long) ENOUGH_HITS * plan.effort;
    }

    /** Returns the distance below which a pulse of given length is not worth improving. */
    private double floor() {
        return Math.max(Plan.EXACT_DISTANCE, problem.slackRad() / 10);
    }

    private int hits() {
        int hits = 0;
        for (double score : freshScores) {
            hits += score <= best.get(0).score() * SAME_VALLEY ? 1 : 0;
        }
        return hits;
    }

    private void absorb(List<Candidate> round, int first) {
        for (int i = 0; i < round.size(); i++) {
            if (!isShaken(first + i) && round.get(i).isSettled()) {
                freshScores.add(round.get(i).score());
            }
        }
        List<Candidate> all = new ArrayList<>(best);
        all.addAll(round);
        all.sort(Candidate::betterFirst);
        List<Candidate> kept = new ArrayList<>(all.subList(0, 1));
        for (Candidate next : all) {
            boolean distinct = next.score() > kept.get(kept.size() - 1).score() * SAME_VALLEY;
            if (distinct && next.score() <= all.get(0).score() * CONTENDER && kept.size() < KEPT) {
                kept.add(next);
            }
        }
        best = kept;
        if (!plan.hasGivenLength()) {
            length = Math.min(plan.longest(), isSettled() ? best.get(0).score() : length * LENGTHENING);
        }
    }

    private boolean isShaken(int index) {
        return isSettled() && index % 6 >= 4;
    }

    private Candidate descend(int index) {
        Starts start = new Starts(problem, seed, index);
        double own = plan.hasGivenLength() ? length : length * (1 + LENGTH_SPREAD * (2 * start.uniform() - 1));
        boolean bound = !plan.mergesSlots(length);
        int most = bound ? plan.mostSegments(own) : Plan.MOST_SLOTS;
        boolean rigid = plan.hasRigidTicks() && !plan.hasGivenLength();
        boolean segments = plan.searchesSegments(length);
        int slots = rigid ? most : Math.min(most, plan.coarseSlots(length));
        if (rigid && segments && problem.grid.minTicks() > 1) {
            // Fewer segments leave ticks to spare, and so a choice of lengths.
            slots = (int) Math.ceil(most * (1 - SPARED_SEGMENTS * start.uniform()));
        }
        if (bound && !rigid && !plan.hasGivenLength()) {
            own = Math.max(own, slots * plan.startingSegment());
        }
        BitSet negated;
        Pulse pulse;
        if (isShaken(index)) {
            Candidate parent = best.get((int) (start.uniform() * start.uniform() * best.size()));
            negated = parent.negated();
            pulse = start.shaken(parent.pulse(), own, slots);
        } else {
            negated = start.signs();
            pulse = start.fresh(own, slots);
        }
        if (rigid) {
            pulse = Layout.atLeast(plan, segments ? start.uneven(pulse) : pulse, own - problem.tick(), !segments);
        }
        List<Point> points = problem.points(length, negated);
        Descent descent = segments
                ? plan.descentOfSegments(pulse, plan.freedom(), points, plan.share(16))
                : plan.descentOfSlots(
                        pulse, bound ? problem.shortestSegment() : 0, plan.freedom(), points, plan.share(16));
        double score = score(descent, negated, plan.firstWeight(start.uniform()) / points.size());
        meter.reach(SHARE * (double) work.addAndGet(descent.work()) / (double) budget);
        return Candidate.of(descent, negated, score);
    }

    private double score(Descent descent, BitSet negated, double weight) {
        double cutoff = isSettled() ? best.get(0).score() * CONTENDER : Double.POSITIVE_INFINITY;
        if (plan.hasGivenLength()) {
            descent.level(weight, floor(), 10 * PRECISION, cutoff);
            return descent.worstDistance();
        }
        cutoff = Math.min(cutoff, Math.min(3 * length, plan.longest()));
        boolean settled = Exchange.shorten(plan, descent, negated, weight, plan.leeway(), PRECISION, cutoff);
        return settled ? descent.estimate() : descent.roughEstimate(plan.leeway());
    }
}
