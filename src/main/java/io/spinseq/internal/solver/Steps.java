package io.spinseq.internal.solver;

import io.spinseq.solver.Sign;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A pulse of fixed length and amplitude, cut into segments whose phases, and perhaps offsets, are solved for one gate.
 *
 * <p>There are three equations and many unknowns, so each Levenberg-Marquardt step is the smallest change that solves
 * them, from a 3 × 3 system. That keeps the pulse close to its seed, which a general least-squares solver does not.
 */
final class Steps {
    private static final int MOST_ITERATIONS = 80;
    private static final int MOST_STALLS = 6;
    private static final double PROGRESS = 0.97;
    private static final double PROBE_RAD = 1e-6;

    /** This many phases are rounded last, all at once; they can still make up for all the others. */
    private static final int LAST_FREE = 5;

    private static final int MOST_NUDGED = 64;
    private static final int MOST_NUDGES = 40;

    private final OneSpin problem;
    private final Grid grid;
    private final int count;
    private final double amplitude;
    private final long[] ticks;
    private final double[] offsetHz;

    /** The phase in the middle of each segment, which a change of its offset leaves alone. */
    private final double[] phase;

    private final boolean[] rounded;

    /** Each segment's propagator at a middle phase of zero. */
    private final Su2[] base;

    /** The propagator up to the start of each segment, and last of all the whole pulse's. */
    private final Su2[] before;

    /** Cuts {@code length} ticks into {@code count} segments as nearly equal as can be. */
    Steps(OneSpin problem, Grid grid, long length, int count, double amplitude) {
        this.problem = problem;
        this.grid = grid;
        this.count = count;
        this.amplitude = amplitude;
        ticks = new long[count];
        offsetHz = new double[count];
        phase = new double[count];
        rounded = new boolean[count];
        base = new Su2[count];
        before = new Su2[count + 1];
        long spare = length % count;
        for (int k = 0; k < count; k++) {
            ticks[k] = length / count + (spare * (k + 1) / count - spare * k / count);
        }
    }

    /** Starts from the phase {@code startRad + 2π·wantedHz·t}, with {@code wiggleRad[k]} added in segment k. */
    void seed(double startRad, double wantedHz, double[] wiggleRad) {
        double elapsed = 0;
        Arrays.fill(offsetHz, grid.nearestOffset(wantedHz));
        for (int k = 0; k < count; k++) {
            phase[k] = startRad + 2 * Math.PI * wantedHz * (elapsed + seconds(k) / 2) + wiggleRad[k];
            elapsed += seconds(k);
        }
        rebase();
    }

    /** Moves the phases that are not yet rounded, and the offsets if asked, and returns the miss that is left. */
    double solve(double enough, boolean moveOffsets) {
        double miss = propagate();
        double damping = 1e-4;
        for (int i = 0, stalls = 0; i < MOST_ITERATIONS && miss > enough && stalls < MOST_STALLS; i++) {
            double[] oldPhase = phase.clone();
            double[] oldOffset = offsetHz.clone();
            step(damping, moveOffsets);
            double trial = propagate();
            stalls = trial < PROGRESS * miss ? 0 : stalls + 1;
            if (trial < miss) {
                miss = trial;
                damping /= 5;
            } else {
                System.arraycopy(oldPhase, 0, phase, 0, count);
                System.arraycopy(oldOffset, 0, offsetHz, 0, count);
                if (moveOffsets) {
                    rebase();
                }
                propagate();
                damping *= 12;
            }
        }
        return miss;
    }

    /**
     * Puts the pulse on the grid: the offsets first, then half of the free phases at a time, solving the rest again
     * each time. What error is left is worked down to {@code enough}, if it can be, by moving single phase words.
     */
    Schedule round(double enough) {
        double[] origin = new double[count];
        double lead = 0;
        for (int k = 0; k < count; k++) {
            offsetHz[k] = grid.nearestOffset(offsetHz[k]);
            origin[k] = lead + halfSweep(k);
            lead += 2 * halfSweep(k);
        }
        rebase();
        for (int stride = 2, free = count; free > 0; stride *= 2) {
            solve(enough / 10, false);
            boolean last = free <= LAST_FREE;
            for (int k = 0; k < count; k++) {
                if (!rounded[k] && (last || k % stride != 0)) {
                    phase[k] =
                            origin[k] + Math.rint((phase[k] - origin[k]) / grid.phaseStepRad()) * grid.phaseStepRad();
                    rounded[k] = true;
                    free--;
                }
            }
        }
        double miss = propagate();
        for (int i = 0; i < MOST_NUDGES && miss > enough; i++) {
            double[] old = phase.clone();
            nudge();
            double trial = propagate();
            if (!(trial < miss)) {
                System.arraycopy(old, 0, phase, 0, count);
                break;
            }
            miss = trial;
        }
        return schedule();
    }

    /** Joins neighbours that play the same. */
    private Schedule schedule() {
        List<Segment> segments = new ArrayList<>(count);
        long run = 0;
        for (int k = 0; k < count; k++) {
            run += ticks[k];
            boolean joins = k + 1 < count
                    && offsetHz[k] == 0
                    && offsetHz[k + 1] == 0
                    && Math.abs(Math.IEEEremainder(phase[k + 1] - phase[k], 2 * Math.PI)) < grid.phaseSlackRad();
            if (!joins) {
                segments.add(new Segment(grid.seconds(run), amplitude, phase[k] - halfSweep(k), offsetHz[k]));
                run = 0;
            }
        }
        return grid.snap(new Schedule(segments));
    }

    /** Moves the one or two phase words, by a step each, whose effects best cancel the error. */
    private void nudge() {
        int slots = Math.min(count, MOST_NUDGED);
        double[][] effect = new double[2 * slots + 1][];
        for (int move = 0; move < 2 * slots; move++) {
            int k = move / 2 * count / slots;
            effect[move] = effect(k, turned(base[k], phase[k] + nudgeRad(move)), 1);
        }
        effect[2 * slots] = new double[3];
        double[] error = error();
        double least = Double.POSITIVE_INFINITY;
        int[] best = {};
        for (int i = 0; i < 2 * slots; i++) {
            for (int j = (i | 1) + 1; j <= 2 * slots; j++) {
                double x = error[0] + effect[i][0] + effect[j][0];
                double y = error[1] + effect[i][1] + effect[j][1];
                double z = error[2] + effect[i][2] + effect[j][2];
                double left = x * x + y * y + z * z;
                if (left < least) {
                    least = left;
                    best = j == 2 * slots ? new int[] {i} : new int[] {i, j};
                }
            }
        }
        for (int move : best) {
            phase[move / 2 * count / slots] += nudgeRad(move);
        }
    }

    private double nudgeRad(int move) {
        return move % 2 == 0 ? grid.phaseStepRad() : -grid.phaseStepRad();
    }

    /** Takes the step {@code −Jᵀ(JJᵀ + λ)⁻¹·error}. */
    private void step(double damping, boolean moveOffsets) {
        double[][] columns = new double[moveOffsets ? 2 * count : count][];
        double[] axis = zAxis(0);
        for (int k = 0; k < count; k++) {
            // Shifting a segment's phase turns the frame about z on the way in, and back on the way out.
            double[] next = zAxis(k + 1);
            double weight = rounded[k] ? 0 : 0.5;
            columns[k] = new double[] {
                weight * (axis[0] - next[0]), weight * (axis[1] - next[1]), weight * (axis[2] - next[2])
            };
            axis = next;
            if (moveOffsets) {
                Su2 probed = atZeroPhase(k, offsetHz[k] + PROBE_RAD * hertzPerRad(k));
                columns[count + k] = effect(k, turned(probed, phase[k]), 1 / PROBE_RAD);
            }
        }
        double[] pull = solveNormal(columns, damping, error());
        for (int k = 0; k < count; k++) {
            phase[k] -= dot(columns[k], pull);
            if (moveOffsets) {
                double wanted = offsetHz[k] - dot(columns[count + k], pull) * hertzPerRad(k);
                offsetHz[k] = Math.max(-grid.maxOffsetHz(), Math.min(grid.maxOffsetHz(), wanted));
            }
        }
        if (moveOffsets) {
            rebase();
        }
    }

    private static double[] solveNormal(double[][] columns, double damping, double[] right) {
        double[][] normal = new double[3][3];
        for (double[] column : columns) {
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    normal[i][j] += column[i] * column[j];
                }
            }
        }
        double ridge = Math.max(damping, 1e-15) * (normal[0][0] + normal[1][1] + normal[2][2]);
        for (int i = 0; i < 3; i++) {
            normal[i][i] += ridge;
        }
        double[] solution = new double[3];
        double determinant = dot(normal[0], cross(normal[1], normal[2]));
        for (int i = 0; i < 3 && determinant > 0; i++) {
            solution[i] = dot(right, cross(normal[(i + 1) % 3], normal[(i + 2) % 3])) / determinant;
        }
        return solution;
    }

    /** Returns the vector part of V†U, for the nearer of ±V if the sign is free. */
    private double[] error() {
        Su2 error = problem.gate().inverse().times(before[count]);
        return vector(error, problem.sign() == Sign.FREE && error.w() < 0 ? -1 : 1);
    }

    /** Returns what replacing segment k adds to the error, to first order, times {@code scale}. */
    private double[] effect(int k, Su2 replacement, double scale) {
        return vector(before[k + 1].inverse().times(replacement).times(before[k]), scale);
    }

    /** Returns the z axis at the start of segment k, as seen from the start of the pulse. */
    private double[] zAxis(int k) {
        return vector(before[k].inverse().times(new Su2(0, 0, 0, 1)).times(before[k]), 1);
    }

    private double propagate() {
        before[0] = Su2.IDENTITY;
        for (int k = 0; k < count; k++) {
            before[k + 1] = turned(base[k], phase[k]).times(before[k]);
        }
        return problem.miss(before[count]);
    }

    private void rebase() {
        for (int k = 0; k < count; k++) {
            boolean repeats = k > 0 && ticks[k] == ticks[k - 1] && offsetHz[k] == offsetHz[k - 1];
            base[k] = repeats ? base[k - 1] : atZeroPhase(k, offsetHz[k]);
        }
    }

    private Su2 atZeroPhase(int k, double offset) {
        return new Segment(seconds(k), amplitude, -Math.PI * offset * seconds(k), offset)
                .propagator(problem.rabiHz(), problem.spin());
    }

    private double seconds(int k) {
        return grid.seconds(ticks[k]);
    }

    private double halfSweep(int k) {
        return Math.PI * offsetHz[k] * seconds(k);
    }

    /** Returns the offset that moves the phase at a segment's ends by a radian. */
    private double hertzPerRad(int k) {
        return 1 / (Math.PI * seconds(k));
    }

    /** Returns what a pulse makes once all its phases are shifted. */
    static Su2 turned(Su2 u, double radians) {
        double cos = Math.cos(radians);
        double sin = Math.sin(radians);
        return new Su2(u.w(), cos * u.x() - sin * u.y(), sin * u.x() + cos * u.y(), u.z());
    }

    private static double[] vector(Su2 u, double scale) {
        return new double[] {scale * u.x(), scale * u.y(), scale * u.z()};
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}
