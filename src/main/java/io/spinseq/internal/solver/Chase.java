package io.spinseq.internal.solver;

import io.spinseq.internal.solver.Front.Point;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Finds when a {@link Front} first meets a target whose {@code arg z1} drifts at the rate b.
 *
 * <p>Take b positive. The target lies in the gap between the front's upper edge {@code +ψ}, from which it flees, and
 * the lower edge {@code period − ψ} of the next turn, which it approaches. The distance to the latter only shrinks.
 * The lead {@code ψ − bt} of the former rises, falls while {@code dt/dψ > 1/b}, and rises again, and both turning
 * points are known in closed form. So every root is sought on a stretch where the function is monotone, and no dip is
 * missed, however narrow.
 */
final class Chase {
    /** The front is searched in {@code x = ln(τ·s)}. It is within rounding of γ = π from here on. */
    private static final double END = 45;

    private static final double TOLERANCE = 2e-16;

    /** Counts as a root, because the solver multiplies two values and their product must not underflow. */
    private static final double NEGLIGIBLE = 1e-150;

    private static final int MOST_EVALUATIONS = 2000;

    private final Front front;
    private final double psi0;
    private final double b;
    private final double period;

    /**
     * Sets up the chase of a target at {@code psi0 + b·t}.
     *
     * @param period 2π, or π if the sign of the gate is free
     */
    Chase(Front front, double psi0, double b, double period) {
        this.front = front;
        this.psi0 = psi0;
        this.b = b;
        this.period = period;
    }

    /**
     * Returns the first point, no earlier than {@code notBefore}, at which the target is within reach. Its ψ and slope
     * are negative on the lower edge.
     */
    Point first(double notBefore) {
        if (b < 0) {
            return mirrored(new Chase(front, -psi0, -b, period).first(notBefore));
        }
        double origin = 2 * Math.log(front.s) - END;
        double from = notBefore > 0 ? root(x -> at(x).t() - notBefore, origin, END) : origin;
        Point start = at(from);
        double offset = Math.IEEEremainder(psi0 + b * start.t(), period);
        if (Math.abs(offset) <= start.psi()) {
            return start;
        }
        double ahead = offset > 0 ? offset : offset + period;
        double behind = offset > 0 ? period - offset : -offset;
        UnivariateFunction lower = x -> gain(x, start, b) - behind;
        UnivariateFunction upper = x -> gain(x, start, -b) - ahead;

        double met = root(lower, from, END);
        double sine = front.sineAtSlope(b);
        if (sine < 1) {
            double crest = Math.min(met, Math.log(front.s * sine / (1 + Math.sqrt(1 - sine * sine))));
            if (crest > from && upper.value(crest) >= 0) {
                return at(root(upper, from, crest));
            }
        }
        // Below zero up to the crest and falling after it, the lead can cross zero only once more. If the lower edge
        // never arrives, the upper one must.
        boolean caught = upper.value(met) >= 0 || (met == END && lower.value(END) < upper.value(END));
        return caught ? at(root(upper, from, met)) : mirrored(at(met));
    }

    private double gain(double x, Point start, double rate) {
        Point point = at(x);
        return point.psi() + rate * (point.t() - start.t());
    }

    private Point at(double x) {
        return front.at(Math.exp(x) / front.s);
    }

    private static Point mirrored(Point point) {
        return new Point(-point.psi(), point.t(), -point.slope());
    }

    /** Returns where a function that crosses zero upwards at most once does so, or the nearer end if it does not. */
    private static double root(UnivariateFunction function, double from, double to) {
        if (function.value(from) >= 0) {
            return from;
        }
        if (from >= to || function.value(to) <= 0) {
            return to;
        }
        return new BrentSolver(TOLERANCE, TOLERANCE, NEGLIGIBLE).solve(MOST_EVALUATIONS, function, from, to);
    }
}
