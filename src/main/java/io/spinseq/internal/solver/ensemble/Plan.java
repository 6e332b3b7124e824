package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.solver.ensemble.Model.Freedom;
import io.spinseq.solver.Target;
import io.spinseq.spin.Su2;
import java.util.BitSet;
import java.util.List;

/** The sizes of a search: its first guess at the length, its slots, its tolerances and its budget of work. */
final class Plan {
    static final int MOST_SLOTS = 1024;

    /** The distance that the search aims for when the gates are to be exact. */
    static final double EXACT_DISTANCE = 1e-8;

    /** The fraction of the radius that is kept back for rounding and for peaks between design points. */
    static final double MARGIN = 0.0015;

    private static final int WIDEBAND_SLOTS = 120;

    // Half the angle by which the fastest spin turns in a slot.
    private static final double COARSE_SLOT = 0.25;
    private static final double WIDEBAND_SLOT = 0.4;
    private static final double HARMLESS_SLOT = 0.45;
    private static final double COARSE_TICK = 0.2;
    private static final double FINE_SLOT = 0.08;
    private static final double LONGEST_SLOT = 1.5;

    /** A shortest segment above this shapes the pulse, so that the search must use the device's own segments. */
    private static final double COARSE_SEGMENT = 0.6;

    /** Offsets that reach this far, in rates of the fastest spin, let one ramp do the work of several slots. */
    private static final double NIMBLE = 8;

    // Work is in nominal nanoseconds.
    private static final long MOST_SEGMENT_WORK = 300_000;
    private static final long BUDGETED_EVALUATIONS = 600_000;
    private static final long SMALL_EVALUATION = 4_000;
    private static final long WORK_PER_SPIN = 1_000_000_000;
    private static final long MOST_WORK = 20_000_000_000L;

    final Problem problem;
    final int effort;

    /** The given length, or a guess at the shortest. */
    final double guess;

    /** The work that the random starts may take. */
    final long budget;

    /** The distance of the gates from doing nothing, up to 1: the size of the errors that matter. */
    private final double scale;

    Plan(Problem problem, int effort) {
        this(problem, effort, MOST_WORK);
    }

    Plan(Problem problem, int effort, long mostWork) {
        this.problem = problem;
        this.effort = effort;
        List<Point> centres = problem.points(0, new BitSet());
        double farthest = 1e-6;
        for (Point point : centres) {
            boolean drifts = point.b() != 0 || (point.gate().w() < 0 && !point.anySign());
            farthest = Math.max(farthest, drifts ? 1 : Math.sqrt(Su2.IDENTITY.infidelity(point.gate())));
        }
        scale = farthest;
        Double given = problem.request.seconds();
        guess = given == null ? Math.min(likelyLength(), longest()) : givenTicks() * problem.tick();
        long each = SlotModel.work((int) Math.min(Problem.MOST_POINTS, problem.pointCount(guess)), coarseSlots(guess))
                + Bfgs.work(coarseSlots(guess));
        // Small problems get a fixed number of evaluations, and larger ones fewer, so that waiting grows slowly.
        double work = BUDGETED_EVALUATIONS * Math.min((double) each, Math.sqrt((double) each * SMALL_EVALUATION));
        work = Math.max(work, Math.min(3, problem.spins() - 1) * 0.8 * WORK_PER_SPIN);
        double forSpins = problem.hasBox() ? mostWork : (double) WORK_PER_SPIN * problem.spins();
        budget = effort * (long) Math.min(work, Math.min((double) mostWork, forSpins));
    }

    /** Returns a length that no pulse is below, for each spin's sake and for each pair's. */
    double bound() {
        double bound = problem.boundSeconds * problem.rate;
        List<Target> targets = problem.request.targets();
        for (int i = 0; i < targets.size(); i++) {
            for (int j = 0; j < i; j++) {
                bound = Math.max(bound, partingTime(targets.get(i), targets.get(j)));
            }
        }
        return bound;
    }

    /** Returns a rule of thumb for the shortest length, seldom off by more than a factor of 2. */
    double likelyLength() {
        double guess = Math.max(1, bound() + 0.8 * (problem.crowds.independentSpins() - 1));
        if (problem.hasBox()) {
            double width = 0.7 + 3 * problem.box.amplitude() + 3.6 * problem.bias(problem.box.detuningHz());
            guess -= width * StrictMath.log10(problem.box.infidelity());
        }
        return Math.max(guess, problem.shortestSegment());
    }

    /** Two spins' propagators part no faster than their Hamiltonians differ. */
    private double partingTime(Target one, Target other) {
        double couplingHz =
                problem.request.rabiHz() * (one.spin().coupling() - other.spin().coupling());
        double speed = problem.bias(StrictMath.hypot(
                couplingHz, one.spin().detuningHz() - other.spin().detuningHz()));
        double angle = StrictMath.acos(Math.min(1, Math.abs(one.gate().overlap(other.gate())))) - 2 * problem.radius;
        return speed > 0 && angle > 1e-7 ? angle / speed : 0;
    }

    /** Returns the length beyond which the search does not go. */
    double longest() {
        double length = MOST_SLOTS * Math.max(LONGEST_SLOT, problem.shortestSegment());
        while (length > 1e-6 && problem.pointCount(length) > Problem.MOST_POINTS) {
            length *= 0.9;
        }
        return length;
    }

    /** Returns the work that one descent may take: a part of the budget at effort 1. */
    long share(int parts) {
        return budget / effort / parts;
    }

    /** Returns a length just above the device's shortest segment, at which bound a length's gradient vanishes. */
    double startingSegment() {
        return 1.01 * problem.shortestSegment();
    }

    /** Returns whether ticks are too long to round to, so that each start must keep the whole ticks that it has. */
    boolean hasRigidTicks() {
        return problem.tick() * problem.reach > COARSE_TICK && leastSlot() > 0;
    }

    /** Returns what a descent towards the goal may change. */
    Freedom freedom() {
        return hasGivenLength() || hasRigidTicks() ? Freedom.PHASES_AND_SLOPES : Freedom.EVERYTHING;
    }

    /**
     * Returns the least length of a slot that may later be cut anew. Where the device's segments are short beside the
     * spins' motion, cutting loses little, and slots may shrink freely until then.
     */
    double leastSlot() {
        return problem.shortestSegment() * problem.reach > HARMLESS_SLOT ? problem.shortestSegment() : 0;
    }

    boolean hasGivenLength() {
        return problem.request.seconds() != null;
    }

    /** Returns the given length in ticks, or 0. */
    long givenTicks() {
        Double given = problem.request.seconds();
        return given == null ? 0 : Math.round(given / problem.grid.tickSeconds());
    }

    /** Returns the radius for which pulses are designed. */
    double radius() {
        return problem.radius * (1 - MARGIN);
    }

    /** Returns how far outside the radius a start may stop. A few long segments may have no way to close that gap. */
    double leeway() {
        return problem.isRobust()
                ? (leastSlot() > 0 ? MARGIN / 2 : 0.1) * problem.radius
                : Math.min(Penalty.distance(Problem.EXACT) / 2, 3e-4 * scale);
    }

    /** Returns a first weight for all the points together; {@code boldness} runs from 0 to 1. */
    double firstWeight(double boldness) {
        if (problem.hasBox()) {
            double natural = 1 / (problem.radius * problem.radius);
            double lightest = Math.min(0.03 * natural, 1e3);
            return lightest * StrictMath.pow(Math.min(3 * natural, 1e6) / lightest, boldness);
        }
        return 2.5 * problem.spins() * StrictMath.pow(4, boldness) / (scale * scale);
    }

    int coarseSlots(double length) {
        double turn = length * problem.reach;
        double wanted = Math.max(Math.min(turn / COARSE_SLOT, 60 + turn / 2), turn / WIDEBAND_SLOT);
        int least = Math.max(problem.hasBox() ? 28 : 20, 8 * problem.crowds.independentSpins());
        return (int) Math.min(MOST_SLOTS, Math.max(least, Math.ceil(wanted)));
    }

    int fineSlots(double length) {
        double wanted = Math.min(256, Math.max(96, length * problem.reach / FINE_SLOT));
        return Math.max((int) wanted, Math.min(MOST_SLOTS, coarseSlots(length)));
    }

    /** Returns {@link #fineSlots}, or all the slots that the device allows if those are fewer or not many more. */
    int playableSlots(double length) {
        int most = (int) Math.min(MOST_SLOTS, Math.ceil(length / problem.shortestSegment() - 1e-6));
        return most <= fineSlots(length) * 3 / 2 ? Math.max(1, most) : fineSlots(length);
    }

    /** Returns how many of the device's shortest segments fit in a length, but at least 1. */
    int mostSegments(double length) {
        return (int) Math.max(1, Math.min(MOST_SLOTS, length / problem.shortestSegment() + 1e-9));
    }

    /** Returns whether this is a search for {@link Wideband}. */
    boolean isWideband() {
        return problem.hasBox() && !hasGivenLength() && coarseSlots(guess) >= WIDEBAND_SLOTS && !wantsSegments(guess);
    }

    /** Returns whether segments are to have their own lengths and, if the device has offsets, their own slopes. */
    boolean wantsSegments(double length) {
        boolean fewAndUneven = problem.grid.minTicks() > 1 && mostSegments(length) < fineSlots(length) / 2;
        int segments = (int) Math.min(mostSegments(length), 2 * length * problem.reach);
        return (problem.grid.hasOffsets() || fewAndUneven) && affordsSegments(length, segments);
    }

    boolean affordsSegments(double length, int segments) {
        return SegmentModel.work((int) problem.pointCount(length), segments) + Bfgs.work(3 * segments)
                <= MOST_SEGMENT_WORK;
    }

    /** Returns whether the random starts themselves are to be made of such segments. */
    boolean searchesSegments(double length) {
        boolean nimble = problem.slopeOf(problem.grid.maxOffsetHz()) > Math.abs(problem.slope) + NIMBLE * problem.reach;
        double coarse = nimble ? COARSE_SEGMENT : COARSE_SLOT;
        return (problem.shortestSegment() * problem.reach > coarse || hasRigidTicks()) && wantsSegments(length);
    }

    /** Returns whether slots will be merged into ramps, and so may be shorter than the device's segments. */
    boolean mergesSlots(double length) {
        return problem.grid.hasOffsets() && wantsSegments(length) && !searchesSegments(length);
    }

    Descent descentOfSlots(Pulse pulse, double leastSlot, Freedom freedom, List<Point> points, long allowance) {
        double least = freedom == Freedom.EVERYTHING ? leastSlot : 0;
        return new Descent(new SlotModel(pulse, least, Kernels.forSpins(points.size())), freedom, points, allowance);
    }

    Descent descentOfSegments(Pulse pulse, Freedom freedom, List<Point> points, long allowance) {
        // Far beyond the spins an offset only does nothing more exactly, and strays towards whatever else is there.
        double steepest = problem.playableSlope(Math.abs(problem.slope) + 32 * problem.reach);
        double shortest = freedom == Freedom.EVERYTHING ? problem.shortestSegment() : 0;
        return new Descent(new SegmentModel(pulse, shortest, steepest), freedom, points, allowance);
    }
}
