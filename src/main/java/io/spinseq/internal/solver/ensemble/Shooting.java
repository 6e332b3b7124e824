package io.spinseq.internal.solver.ensemble;

import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Su2;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.jspecify.annotations.Nullable;

/** Turns a numerically shortest pulse for two resonant spins into the paper's coordinates, by shooting. */
final class Shooting {
    private static final int UNKNOWNS = 6;
    private static final int MOST_ITERATIONS = 25;
    private static final int MOST_EVALUATIONS = 100_000;
    private static final double SOLVED = 1e-11;
    private static final double DIFFERENCE = 1e-9;

    /** A root that misses by this much when shot from its start cannot be pinned down there in double precision. */
    private static final double HOPELESS = 0.01;

    /** Beyond this the rounding of the coordinates alone spoils the gates. */
    private static final double MOST_INSTABILITY = 27;

    private static final double STRAIGHT_RAD = 0.02;
    private static final double GOOD_SEED = 0.05;
    private static final int WIDENINGS = 6;
    private static final int SAMPLES = 8;

    /** The root may be longer than the pulse that led to it by this factor, and still be the same solution. */
    private static final double SAME_LENGTH = 1.001;

    private final double[] chi = new double[2];
    private final Su2[] gates = new Su2[2];
    private final double[] phases;
    private final double slot;

    /** Takes a pulse of equal slots. */
    Shooting(Problem problem, Pulse pulse) {
        phases = pulse.unwrapped(0);
        slot = Math.PI * problem.request.rabiHz() * pulse.lengths[0] / problem.rate;
        for (int i = 0; i < 2; i++) {
            Target target = problem.request.targets().get(i);
            chi[i] = target.spin().coupling();
            Su2 made = problem.schedule(pulse).propagator(problem.request.rabiHz(), target.spin());
            gates[i] = target.sign() == Sign.FREE && target.gate().overlap(made) < 0
                    ? target.gate().negated()
                    : target.gate();
        }
    }

    /** Returns coordinates that make both gates to {@link Problem#EXACT}, or null if none were found. */
    @Nullable
    TwoSpinCoordinates coordinates() {
        // Errors grow exponentially along the way, so the first shots are from the middle, in both directions.
        int boundary = phases.length / 2;

        TwoSpinCoordinates ramp = ramp(boundary);
        TwoSpinCoordinates root = ramp == null ? null : shoot(ramp, boundary);
        return root != null ? root : shoot(seed(boundary), boundary);
    }

    /** Returns the seed of a pulse that is one linear ramp, whose adjoint is not unique; or null if it is not one. */
    private @Nullable TwoSpinCoordinates ramp(int boundary) {
        int last = phases.length - 1;
        double step = (phases[last] - phases[0]) / last;
        for (int k = 0; k <= last; k++) {
            if (!(Math.abs(phases[k] - phases[0] - k * step) < STRAIGHT_RAD)) {
                return null;
            }
        }
        double slope = step / slot;
        double phase = phases[0] + (boundary - 0.5) * step - Math.PI;
        return new TwoSpinCoordinates(phase, slope, 0, -slope * slope * slope / 2, 0, slot * phases.length);
    }

    private @Nullable TwoSpinCoordinates shoot(TwoSpinCoordinates seed, int boundary) {
        if (!(instability(seed.b()) < MOST_INSTABILITY)) {
            return null;
        }
        double anchor = (double) boundary / phases.length;
        try {
            TwoSpinCoordinates middle =
                    solve(distance(seed, anchor) < GOOD_SEED ? seed : followed(seed, boundary), anchor);
            TwoSpinCoordinates start =
                    extremal(middle).advanceTo(-anchor * middle.t()).restarted(middle.t());
            if (!(distance(start, 0) < HOPELESS)) {
                return null;
            }
            TwoSpinCoordinates root = solve(start, 0);
            double distance = distance(root, 0);
            boolean same = root.t() > 0 && root.t() <= SAME_LENGTH * slot * phases.length;
            return same && distance * distance <= Problem.EXACT ? root : null;
        } catch (MathIllegalStateException | MathIllegalArgumentException e) {
            return null;
        }
    }

    /**
     * Reads the coordinates at a boundary between slots off the pulse's adjoint: a vector m for each spin, carried
     * with it, such that Σχm points along the field. With p, q and z the parts of m along the field, across it and
     * along z, and Σχp = 1, differentiating Σχq = 0 gives φ′ = −2Σχ²z, φ″ = −4Σχ³q, and then the paper's equation.
     */
    private TwoSpinCoordinates seed(int boundary) {
        double[] m = adjoint(boundary);
        double fieldX = chi[0] * m[0] + chi[1] * m[3];
        double fieldY = chi[0] * m[1] + chi[1] * m[4];
        double squared = fieldX * fieldX + fieldY * fieldY;
        double slope = 0;
        double curvature = 0;
        double a = 0;
        double b = 0;
        for (int i = 0; i < 2; i++) {
            double p = (m[3 * i] * fieldX + m[3 * i + 1] * fieldY) / squared;
            double q = (m[3 * i + 1] * fieldX - m[3 * i] * fieldY) / squared;
            double z = m[3 * i + 2] / Math.sqrt(squared);
            double chiSquared = chi[i] * chi[i];
            slope -= 2 * chiSquared * z;
            curvature -= 4 * chiSquared * chi[i] * q;
            a += 8 * chi[0] * chi[0] * chi[1] * chi[1] * z;
            b += 4 * chiSquared * (1 - chi[i] * p);
        }
        double phase = phases[boundary] + Trig.wrap(StrictMath.atan2(fieldY, fieldX) - phases[boundary]);
        return new TwoSpinCoordinates(
                phase - Math.PI, slope, curvature, a, b - slope * slope / 2, slot * phases.length);
    }

    /** Returns the adjoint that leaves the least field across the slots, for a given field along them. */
    private double[] adjoint(int boundary) {
        double[][] normal = new double[UNKNOWNS][UNKNOWNS];
        double[] along = new double[UNKNOWNS];
        Su2[] carried = {Su2.IDENTITY, Su2.IDENTITY};
        for (int k = 0; k < boundary; k++) {
            for (int i = 0; i < 2; i++) {
                carried[i] = carried[i].times(turn(i, k, -1));
            }
        }
        for (int k = 0; k < phases.length; k++) {
            double cos = Trig.cos(phases[k]);
            double sin = Trig.sin(phases[k]);
            double[] across = new double[UNKNOWNS];
            for (int i = 0; i < 2; i++) {
                Su2 back = turn(i, k, 0.5).times(carried[i]).inverse();
                add(along, 3 * i, chi[i], back.apply(new BlochVector(cos, sin, 0)));
                add(across, 3 * i, chi[i], back.apply(new BlochVector(-sin, cos, 0)));
                carried[i] = turn(i, k, 1).times(carried[i]);
            }
            for (int row = 0; row < UNKNOWNS; row++) {
                for (int column = 0; column < UNKNOWNS; column++) {
                    normal[row][column] += across[row] * across[column] * (row == column ? 1 + 1e-10 : 1);
                }
                normal[row][row] += 1e-10 * (chi[0] * chi[0] + chi[1] * chi[1]);
            }
        }
        return new LUDecomposition(new Array2DRowRealMatrix(normal, false), 0)
                .getSolver()
                .solve(new ArrayRealVector(along, false))
                .toArray();
    }

    private Su2 turn(int spin, int k, double share) {
        return Su2.rotation(Trig.cos(phases[k]), Trig.sin(phases[k]), 0, 2 * chi[spin] * slot * share);
    }

    private static void add(double[] sum, int at, double factor, BlochVector term) {
        sum[at] += factor * term.x();
        sum[at + 1] += factor * term.y();
        sum[at + 2] += factor * term.z();
    }

    /** Returns the logarithm of the most by which the equation magnifies an error along the pulse. */
    private double instability(double b) {
        double sum = 0;
        for (int k = 1; k < phases.length; k++) {
            double slope = (phases[k] - phases[k - 1]) / slot;
            sum += slot * Math.sqrt(Math.max(0, -b - 1.5 * slope * slope));
        }
        return sum;
    }

    /** Fits the equation's phase to the pulse's over a window that widens from a boundary, for a seed that strays. */
    private TwoSpinCoordinates followed(TwoSpinCoordinates seed, int boundary) {
        double[] unknowns = Arrays.copyOf(vector(seed), UNKNOWNS - 1);
        for (int stage = 2; stage <= WIDENINGS; stage++) {
            int reach = boundary * stage / WIDENINGS;
            unknowns = leastSquares(unknowns, trial -> departures(trial, boundary, reach), MOST_ITERATIONS / 5);
        }
        double[] whole = Arrays.copyOf(unknowns, UNKNOWNS);
        whole[UNKNOWNS - 1] = seed.t();
        return coordinates(whole);
    }

    private double[] departures(double[] unknowns, int boundary, int reach) {
        double[] departures = new double[2 * SAMPLES];
        for (int side = 0; side < 2; side++) {
            Extremal phase = new Extremal(coordinates(Arrays.copyOf(unknowns, UNKNOWNS)), MOST_EVALUATIONS);
            for (int i = 0; i < SAMPLES; i++) {
                int away = (reach - 1) * (i + 1) / SAMPLES;
                int k = side == 0 ? boundary + away : boundary - 1 - away;
                departures[side * SAMPLES + i] =
                        phase.advanceTo((k + 0.5 - boundary) * slot).phase() + Math.PI - phases[k];
            }
        }
        return departures;
    }

    /** Solves for coordinates that hold at the fraction {@code anchor} of the way through the pulse. */
    private TwoSpinCoordinates solve(TwoSpinCoordinates guess, double anchor) {
        return distance(guess, anchor) < 10 * SOLVED
                ? guess
                : coordinates(leastSquares(vector(guess), trial -> misses(trial, anchor), MOST_ITERATIONS));
    }

    private static double[] leastSquares(double[] start, UnaryOperator<double[]> residuals, int iterations) {
        return new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(0.1)
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .target(new double[residuals.apply(start).length])
                        .model(point -> linearised(residuals, point.toArray()))
                        .checker((iteration, before, now) -> iteration >= iterations || now.getCost() < SOLVED)
                        .maxIterations(2 * iterations)
                        .maxEvaluations(4 * MOST_ITERATIONS)
                        .build())
                .getPoint()
                .toArray();
    }

    private static Pair<RealVector, RealMatrix> linearised(UnaryOperator<double[]> residuals, double[] point) {
        RealVector here = new ArrayRealVector(residuals.apply(point), false);
        RealMatrix jacobian = new Array2DRowRealMatrix(here.getDimension(), point.length);
        for (int j = 0; j < point.length; j++) {
            double[] moved = point.clone();
            double step = DIFFERENCE * Math.max(1, Math.abs(moved[j]));
            moved[j] += step;
            jacobian.setColumnVector(
                    j,
                    new ArrayRealVector(residuals.apply(moved), false)
                            .subtract(here)
                            .mapDivide(step));
        }
        return new Pair<>(here, jacobian);
    }

    private double distance(TwoSpinCoordinates at, double anchor) {
        return new ArrayRealVector(misses(vector(at), anchor), false).getNorm();
    }

    /** Returns each spin's error in stereographic coordinates, which vanish at V and not at −V. */
    private double[] misses(double[] vector, double anchor) {
        TwoSpinCoordinates at = coordinates(vector);
        List<Su2> late = extremal(at).advanceTo((1 - anchor) * at.t()).gates();
        List<Su2> early = extremal(at).advanceTo(-anchor * at.t()).gates();
        double[] misses = new double[UNKNOWNS];
        for (int i = 0; i < 2; i++) {
            Su2 error = late.get(i).times(early.get(i).inverse()).times(gates[i].inverse());
            add(misses, 3 * i, 2 / (1 + error.w()), new BlochVector(error.x(), error.y(), error.z()));
        }
        return misses;
    }

    private Extremal extremal(TwoSpinCoordinates at) {
        return new Extremal(at, MOST_EVALUATIONS, chi);
    }

    private static double[] vector(TwoSpinCoordinates at) {
        return new double[] {at.phi0(), at.slope0(), at.curvature0(), at.a(), at.b(), at.t()};
    }

    private static TwoSpinCoordinates coordinates(double[] v) {
        return new TwoSpinCoordinates(v[0], v[1], v[2], v[3], v[4], v[5]);
    }
}
