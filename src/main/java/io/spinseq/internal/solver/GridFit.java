package io.spinseq.internal.solver;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.text.Show;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Su2;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Fits one spin's gate to a device's grid: the shortest pulse that is about as exact as the device's phase word.
 *
 * <p>One segment is preferred, at the nearest tick, or a little longer at a lower amplitude. Failing that, the pulse is
 * cut into {@link Steps} and lengthened until they can be solved.
 */
final class GridFit {
    /** More phase slack than this, which 7 bits still avoid, makes a gate wrong by itself. */
    private static final double COARSE_SLACK_RAD = 0.03;

    // The infidelity to aim for is three times that of the phase slack, within these bounds.
    private static final double FINEST_GOAL = 1e-12;
    private static final double COARSEST_GOAL = 1e-7;

    /** What is aimed for when the phase word is so coarse that the usual goal is out of reach. */
    static final double ROUGH_GOAL = 1e-5;

    /** The phase slack alone costs up to its square; together with the error that is left it may cost this many. */
    private static final double SLACK_SHARE = 2.5;

    /** One segment may be this fraction longer than several would be, or two ticks. */
    private static final double LONE_ALLOWANCE = 0.1;

    /** Lengths that differ by less than this fraction are not told apart. */
    private static final double RESOLUTION = 1e-4;

    private static final double MOST_TICKS = 0x1p60;
    private static final int MOST_GAPS = 200;
    private static final int SWEPT_SEGMENTS = 3;
    private static final int MOST_SEGMENTS = 4096;

    private final OneSpin problem;
    private final Grid grid;
    private final Ramp shortest;
    private final double goal;
    private final double roughGoal;
    private Schedule best = Schedule.EMPTY;
    private double bestMiss;

    /**
     * Sets up the fit.
     *
     * @param shortest the path to follow; on a detuned spin, the problem's shortest ramp
     * @param pieces how many such fits share the error that one gate may have
     */
    GridFit(OneSpin problem, Grid grid, Ramp shortest, int pieces) {
        this.problem = problem;
        this.shortest = shortest;
        // An offset leaves the accumulator with a lead that a coarse phase word cannot take back.
        this.grid = hasCoarsePhase(grid) ? grid.withoutOffsets() : grid;
        double slack = grid.phaseSlackRad();
        double whole = Math.min(COARSEST_GOAL, 3 * slack * slack) / (this.grid.hasOffsets() ? 1 : 10);
        goal = Math.max(FINEST_GOAL, whole / (pieces * pieces));
        roughGoal = ROUGH_GOAL / pieces;
        bestMiss = problem.miss(Su2.IDENTITY);
    }

    static boolean hasCoarsePhase(Grid grid) {
        return grid.phaseSlackRad() > COARSE_SLACK_RAD;
    }

    /** Returns the shortest pulse that meets the goal or, if none was found, the most exact one. */
    Schedule shortest() {
        double exact = ticks(shortest.seconds());
        if (exact < (double) grid.minTicks() && bestMiss <= goal / 100) {
            return Schedule.EMPTY;
        }
        long nearest = Math.max(grid.minTicks(), Math.round(exact));
        Schedule pulse = lone(nearest, shortest);
        if (pulse != null) {
            return pulse;
        }
        long first = possible(Math.max(grid.minTicks(), grid.ticksCovering(shortest.seconds())));
        double offset = shortest.offsetHz(grid.seconds(first), problem.spin().detuningHz());
        if (Math.abs(offset) < grid.maxOffsetHz()) {
            // Every length rounds the amplitude and the offset anew, so one of them soon rounds well.
            long last = first + Math.max(2, (long) (LONE_ALLOWANCE * (double) first));
            for (long length = first; length <= last; length = possible(length + 1 + (length - first) / 32)) {
                pulse = lone(length, ramp(length));
                if (pulse != null) {
                    return pulse;
                }
            }
        }
        return lengthen(first);
    }

    /** Returns a pulse of this many ticks that meets the goal, or null if none was found. */
    @Nullable
    Schedule lasting(long length) {
        Interrupts.check();
        Ramp ramp = ramp(length);
        Schedule pulse = lone(length, ramp);
        long most = length / grid.minTicks();
        if (pulse != null || most < 2 || grid.ticksCovering(ramp.seconds()) > length) {
            return pulse;
        }
        double seconds = grid.seconds(length);
        double wanted = ramp.offsetHz(seconds, problem.spin().detuningHz());
        double stepped = 2 * Math.PI * Math.abs(wanted - grid.nearestOffset(wanted)) * seconds;
        if (grid.hasOffsets() && (Math.abs(wanted) <= grid.maxOffsetHz() || most <= SWEPT_SEGMENTS)) {
            pulse = steps(length, ramp, (int) Math.min(most, SWEPT_SEGMENTS), true);
            if (pulse != null || most <= SWEPT_SEGMENTS) {
                return pulse;
            }
        }
        // A staircase of K steps over a sweep is slower than the ramp by the fraction (sweep/K)²/24.
        double fine = Math.min(stepped * Math.sqrt(2.0 * (double) length), Math.max(256, 4 * stepped));
        double count = grid.hasOffsets() ? Math.max(8, 4 * stepped) : Math.max(64, fine);
        return steps(length, ramp, (int) Math.min((double) most, Math.min(MOST_SEGMENTS, count)), false);
    }

    /** Lengthens the pulse by growing amounts until it can be solved, then closes in on the last length that failed. */
    private Schedule lengthen(long first) {
        long unit = Math.max(1, (long) (RESOLUTION * (double) first));
        double last = (double) first + 32.0 * (double) grid.minTicks() + ticks(8 * turnSeconds());
        long failed = first - 1;
        for (long length = first; (double) length <= last; ) {
            Schedule pulse = lasting(length);
            if (pulse != null) {
                while (length - failed > Math.max(unit, (length - first) / 32)) {
                    long middle = failed + (length - failed) / 2;
                    Schedule shorter = lasting(middle);
                    if (shorter == null) {
                        failed = middle;
                    } else {
                        pulse = shorter;
                        length = middle;
                    }
                }
                return pulse;
            }
            failed = length;
            length = possible(length + Math.max(unit, (length - first) / 3));
        }
        return best;
    }

    /** Returns the first length from this one on that physics allows. On a detuned spin there are gaps. */
    private long possible(long from) {
        long length = from;
        for (int gaps = 0; gaps < MOST_GAPS && grid.ticksCovering(ramp(length).seconds()) > length; gaps++) {
            length = Math.max(length + 1, grid.ticksCovering(problem.nextPossibleSeconds(grid.seconds(length))));
        }
        return length;
    }

    private Ramp ramp(long length) {
        return problem.spin().detuningHz() == 0 ? shortest : problem.rampLasting(grid.seconds(length));
    }

    /** Stretches the ramp over one segment, at full amplitude if that will do. */
    private @Nullable Schedule lone(long length, Ramp ramp) {
        double seconds = grid.seconds(length);
        double wanted = ramp.offsetHz(seconds, problem.spin().detuningHz());
        double offset = grid.nearestOffset(wanted);
        // If it matters, the phase that the rounded offset loses is shared between the two ends.
        double lost = Math.PI * (wanted - offset) * seconds;
        double phase = ramp.phaseRad() + (lost * lost > goal / 100 ? lost : 0);
        boolean nearest = Math.abs(seconds - ramp.seconds()) <= grid.tickSeconds() / 2;
        Schedule pulse = nearest ? judge(grid.snap(Schedule.of(new Segment(seconds, 1, phase, offset))), goal) : null;
        return pulse != null
                ? pulse
                : judge(grid.snap(Schedule.of(new Segment(seconds, ramp.seconds() / seconds, phase, offset))), goal);
    }

    private @Nullable Schedule steps(long length, Ramp ramp, int count, boolean moveOffsets) {
        double seconds = grid.seconds(length);
        double needed = ramp.seconds() / seconds;
        Random random = new Random(count);
        for (int seed = 0; seed < (count > 8 ? 3 : 8); seed++) {
            double amplitude = seed % 2 == 0 ? amplitudeAbove(1.25 * needed) : 1;
            // A wiggle of depth A scales the mean field by about 1 − A²/4, which uses up the time to spare.
            double depth = Math.max(1e-2, 2 * Math.sqrt(Math.max(0, 1 - needed / amplitude)));
            double[] wiggle = new double[count];
            for (int k = 0; k < count; k++) {
                wiggle[k] = seed < 2
                        ? depth * Math.cos(2 * Math.PI * (seed + 1) * (k + 0.5) / count)
                        : depth * random.nextGaussian();
            }
            Steps steps = new Steps(problem, grid, length, count, amplitude);
            steps.seed(ramp.phaseRad(), ramp.offsetHz(seconds, problem.spin().detuningHz()), wiggle);
            double grain = Math.min(1, problem.area(seconds / count) * amplitude) * grid.phaseStepRad();
            double enough = Math.max(goal, Math.min(roughGoal, grain * grain / count));
            double miss = steps.solve(goal / 1000, moveOffsets);
            if (miss <= enough || miss < Math.min(GateSolver.GROSS, bestMiss / 2)) {
                Schedule pulse = judge(steps.round(goal / 100), enough);
                if (pulse != null) {
                    return pulse;
                }
            }
        }
        return null;
    }

    private double amplitudeAbove(double least) {
        for (double asked = Math.max(least, 1e-9); asked < 1; asked *= 1.1) {
            double amplitude = grid.amplitudes().nearest(asked);
            if (amplitude >= least && amplitude > 0) {
                return amplitude;
            }
        }
        return 1;
    }

    /** Returns the pulse if it is good enough. Otherwise keeps it as the fallback, if it is clearly the best so far. */
    private @Nullable Schedule judge(Schedule pulse, double enough) {
        Su2 made = pulse.propagator(problem.rabiHz(), problem.spin());
        double miss = problem.miss(made);
        double slack = grid.phaseSlackRad();
        if (miss <= enough
                && Math.max(problem.miss(Steps.turned(made, slack)), problem.miss(Steps.turned(made, -slack)))
                        <= enough + SLACK_SHARE * slack * slack) {
            return pulse;
        }
        if (miss < bestMiss / 2) {
            best = pulse;
            bestMiss = miss;
        }
        return null;
    }

    /** Returns the length of a 360° pulse, within which every gate can be made. */
    private double turnSeconds() {
        return Math.PI / problem.area(1);
    }

    private double ticks(double seconds) {
        double ticks = seconds / grid.tickSeconds();
        if (ticks > MOST_TICKS) {
            throw new CannotMeetException("a pulse of " + Show.seconds(seconds) + " is too long to count in ticks of "
                    + Show.seconds(grid.tickSeconds()));
        }
        return ticks;
    }
}
