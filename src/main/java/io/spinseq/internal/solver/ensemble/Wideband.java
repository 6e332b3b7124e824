package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.solver.ensemble.Model.Freedom;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The search for a robust pulse of hundreds of slots. Such a pulse has countless valleys of about the same depth, and
 * does not survive being stretched or cut anew. So each start keeps one length on the device's own ticks, counts only
 * if it meets the tolerance on the dense grid, and the lengths close in from above.
 */
final class Wideband {
    private static final int ROUND = 4;

    /** While nothing meets the tolerance, each start is longer than the last by this factor. */
    private static final double LENGTHENING = 1.1;

    // A round tries lengths down to this share below the best.
    private static final double FIRST_CUT = 0.1;
    private static final double LEAST_CUT = 0.02;
    private static final double MOST_CUT = 0.3;

    // Shares of the radius: the fit aims well inside what it must reach, which leaves a little for rounding.
    private static final double AIM = 0.98;
    private static final double ENOUGH = 0.995;

    private static final double PATIENCE = 1.5e-3;
    private static final double MOST_NUDGE_RAD = 0.2;

    /** About the share by which a pulse grows for each share by which its error must fall. */
    private static final double LENGTH_PER_EXCESS = 0.15;

    private final Plan plan;
    private final Problem problem;
    private final long seed;
    private final Workers workers;
    private final Meter meter;
    private final AtomicLong work = new AtomicLong();

    Wideband(Plan plan, long seed, Workers workers, Meter meter) {
        this.plan = plan;
        this.seed = seed;
        this.workers = workers;
        this.meter = meter;
        problem = plan.problem;
    }

    /** Returns the shortest pulse that met the tolerance or, if none did, the one that came nearest. */
    Candidate search() {
        List<Candidate> round = workers.map(ROUND, this::opening);
        Candidate best = Collections.min(round, Candidate::betterFirst);
        double cut = FIRST_CUT;
        for (int started = ROUND; work.get() + work.get() / started * ROUND <= plan.budget; started += ROUND) {
            int first = started;
            Candidate before = best;
            Candidate hope = Collections.min(round, Comparator.comparingDouble(this::promise));
            double deepest = cut;
            round = workers.map(
                    ROUND, i -> before.isSettled() ? closing(first + i, before, hope, deepest) : opening(first + i));
            for (Candidate next : round) {
                best = Candidate.betterFirst(next, best) < 0 ? next : best;
            }
            if (before.isSettled()) {
                boolean easy = best.score() < before.score() * (1 - 0.9 * cut);
                cut = Math.max(LEAST_CUT, Math.min(MOST_CUT, easy ? 2 * cut : cut / 2));
            }
        }
        return best;
    }

    /** Returns the length at which a pulse that missed the tolerance might meet it. */
    private double promise(Candidate miss) {
        double excess = Math.max(0, miss.distance() / problem.radius - AIM);
        return miss.isSettled() ? Double.POSITIVE_INFINITY : miss.pulse().length() * (1 + LENGTH_PER_EXCESS * excess);
    }

    private Candidate opening(int index) {
        return attempt(index, null, Math.min(plan.longest(), plan.guess * StrictMath.pow(LENGTHENING, index)));
    }

    /** Half of a round starts afresh with the deeper cuts. The rest carry on the best pulse and the nearest miss. */
    private Candidate closing(int index, Candidate best, Candidate hope, double deepest) {
        int place = index % ROUND;
        if (place == ROUND / 2 && promise(hope) < best.score()) {
            return attempt(index, hope, promise(hope));
        }
        return attempt(index, place < ROUND / 2 ? null : best, best.score() * (1 - deepest * (ROUND - place) / ROUND));
    }

    private Candidate attempt(int index, @Nullable Candidate parent, double wanted) {
        // Skipping a number each round gives both signs their turn at the deepest cut.
        Starts start = new Starts(problem, seed, index + (long) (index / ROUND));
        int slots = Layout.slotCount(plan, wanted, plan.playableSlots(wanted));
        double length = Layout.span(problem, wanted, slots);
        BitSet negated = parent == null ? start.signs() : parent.negated();
        Pulse pulse = parent == null
                ? start.fresh(length, slots)
                : start.nudged(
                        parent.pulse().resampled(slots, length, problem.slope), MOST_NUDGE_RAD * start.uniform());
        List<Point> points = problem.points(length, negated);
        Descent descent = plan.descentOfSlots(pulse, 0, Freedom.PHASES, points, plan.share(12));
        boolean met = meets(descent, negated, plan.firstWeight(0.5) / points.size());
        meter.reach((double) work.addAndGet(descent.work()) / (double) plan.budget);
        return Candidate.of(descent, negated, met ? length : Double.POSITIVE_INFINITY);
    }

    private boolean meets(Descent descent, BitSet negated, double weight) {
        double aim = AIM * problem.radius;
        double leeway = (ENOUGH - AIM) * problem.radius;
        for (int round = 0; round < Exchange.MOST_ROUNDS; round++) {
            if (!descent.fit(weight, aim, leeway / 2, PATIENCE) && descent.worstDistance() > aim + leeway) {
                return false;
            }
            if (!Exchange.addPeaks(problem, descent, negated, aim, leeway)) {
                return true;
            }
        }
        return false;
    }
}
