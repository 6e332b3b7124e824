package io.spinseq.internal.solver.ensemble;

import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Su2;
import java.util.List;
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
    private static final int MOST_ITERATIONS = 40;
    private static final int MOST_EVALUATIONS = 100_000;
    private static final double SOLVED = 1e-11;
    private static final double DIFFERENCE = 1e-8;

    /** The root may be longer than the pulse that led to it by this factor, and still be the same solution. */
    private static final double SAME_LENGTH = 1.001;

    private final double[] chi = new double[2];
    private final Su2[] gates = new Su2[2];
    private final double[] phases;
    private final double slot;

    /** Takes a pulse of equal slots. */
    Shooting(Problem problem, Pulse pulse) {
        phases = pulse.phases;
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
        try {
            // Errors grow exponentially along the way, so the first shots are from the middle, in both directions.
            int boundary = phases.length / 2;
            double anchor = (double) boundary / phases.length;
            TwoSpinCoordinates middle = solve(seed(boundary), anchor);
            TwoSpinCoordinates root =
                    solve(extremal(middle).advanceTo(-anchor * middle.t()).restarted(middle.t()), 0);
            double distance = new ArrayRealVector(misses(vector(root), 0)).getNorm();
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
        return new TwoSpinCoordinates(
                StrictMath.atan2(fieldY, fieldX) - Math.PI,
                slope,
                curvature,
                a,
                b - slope * slope / 2,
                slot * phases.length);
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

    /** Solves for coordinates that hold at the fraction {@code anchor} of the way through the pulse. */
    private TwoSpinCoordinates solve(TwoSpinCoordinates guess, double anchor) {
        if (new ArrayRealVector(misses(vector(guess), anchor)).getNorm() < 10 * SOLVED) {
            return guess;
        }
        return coordinates(new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(0.1)
                .optimize(new LeastSquaresBuilder()
                        .start(vector(guess))
                        .target(new double[UNKNOWNS])
                        .model(point -> linearised(point, anchor))
                        .checker((iteration, before, now) -> iteration >= MOST_ITERATIONS || now.getCost() < SOLVED)
                        .maxIterations(2 * MOST_ITERATIONS)
                        .maxEvaluations(4 * MOST_ITERATIONS)
                        .build())
                .getPoint()
                .toArray());
    }

    private Pair<RealVector, RealMatrix> linearised(RealVector point, double anchor) {
        RealVector misses = new ArrayRealVector(misses(point.toArray(), anchor), false);
        RealMatrix jacobian = new Array2DRowRealMatrix(UNKNOWNS, UNKNOWNS);
        for (int j = 0; j < UNKNOWNS; j++) {
            double[] moved = point.toArray();
            double step = DIFFERENCE * Math.max(1, Math.abs(moved[j]));
            moved[j] += step;
            jacobian.setColumnVector(
                    j,
                    new ArrayRealVector(misses(moved, anchor), false)
                            .subtract(misses)
                            .mapDivide(step));
        }
        return new Pair<>(misses, jacobian);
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
