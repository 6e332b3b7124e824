package io.spinseq.internal.solver;

/**
 * The edge of what one resonant spin can reach, in the paper's units, among the gates with {@code |z1| = r} and
 * {@code |z2| = s}. At the time t those with {@code |arg z1| ≤ ψ} are within reach.
 *
 * <p>Both ψ and t rise with the parameter γ from 0 to π. It is carried as {@code τ = tan(γ/2)}, which keeps its digits
 * at both ends; as s vanishes nearly all of the front crowds into γ = π.
 */
abstract sealed class Front {
    /** A smaller s is taken as this, so that its square and τ² stay within the range of a double. */
    private static final double LEAST_S = 1e-100;

    final double r;
    final double s;

    /** A point of the front, at which {@code dt/dψ = slope}. */
    record Point(double psi, double t, double slope) {}

    private Front(double r, double s) {
        this.r = r;
        this.s = Math.max(s, LEAST_S);
    }

    abstract Point at(double tau);

    /** Returns sin γ where {@code dt/dψ = 1/b}, or 1 or more if the slope stays below that. It peaks at γ = π/2. */
    abstract double sineAtSlope(double b);

    /** The front of a field in the x-y plane. Its slope is ω/2. */
    static final class InPlane extends Front {
        private static final double ROUNDING = 4 * Math.ulp(1.0);
        private static final double NEGLIGIBLE_S = 1e-17;
        private static final double LAST_STEP = 1e-8;
        private static final int MOST_STEPS = 30;

        InPlane(double r, double s) {
            super(r, s);
        }

        @Override
        double sineAtSlope(double b) {
            return s / (r * b);
        }

        @Override
        Point at(double tau) {
            Turn turn = turn(tau);
            return new Point(turn.psi, turn.t, slope(tau));
        }

        /**
         * Returns the point at a ψ in (0, π], by Newton's method on {@code ψ/(π − ψ)}, which grows as a power of τ
         * between 1 and about 2. It needs three or four evaluations, where a bracketing solver needs a dozen.
         */
        Point reaching(double psi) {
            if (s * s < NEGLIGIBLE_S * NEGLIGIBLE_S * psi) {
                return aboutZ(psi);
            }
            double gap = Math.max(Math.PI - psi, NEGLIGIBLE_S);
            double tau = guess(psi / gap);
            for (int steps = 1; ; steps++) {
                Turn turn = turn(tau);
                double miss = psi - turn.psi;
                if (Math.abs(miss) <= turn.noise || steps == MOST_STEPS) {
                    return new Point(psi, turn.t, slope(tau));
                }
                double step = miss / turn.psiByGamma * (1 + tau * tau) / 2 * (Math.PI - turn.psi) / gap;
                if (Math.abs(step) <= LAST_STEP * tau) {
                    return new Point(psi, turn.t + slope(tau) * miss, slope(tau + step));
                }
                tau = Math.max(tau + step, tau / 4);
            }
        }

        /** The paper's closed form for s = 0: {@code t = π·sqrt(1 − ν²)} with {@code ν = 1 − ψ/π}. */
        static Point aboutZ(double psi) {
            double t = Math.sqrt(psi * (2 * Math.PI - psi));
            return new Point(psi, t, (Math.PI - psi) / t);
        }

        /** Solves {@code F² + 2F = far²τ² + 2·near·τ}, which is exact at both ends and within 20 % between them. */
        private double guess(double f) {
            double theta = Math.atan2(s, r);
            double near = 2 * oneLessCot(theta, r / s) / Math.PI;
            double far = Math.PI / 2 / (1 + (Math.PI - theta) * r / s);
            double left = f * (f + 2);
            return left / (near + Math.hypot(near, far * Math.sqrt(left)));
        }

        private double slope(double tau) {
            return r * (2 * tau / (1 + tau * tau)) / s;
        }

        private record Turn(double psi, double t, double psiByGamma, double noise) {}

        /**
         * In the frame of the offset the spin turns by 2θ about the axis (m, 0, n). Then {@code t = θm} and {@code ψ =
         * γ − θn}, computed as {@code θ(1 − n) − (θ − γ)} so that a ψ of order s² keeps its digits.
         */
        private Turn turn(double tau) {
            double scale = r / (1 + tau * tau);
            double along = 2 * tau * scale;
            double cos = (1 - tau) * (1 + tau) * scale;
            double sin = Math.sqrt(s * s + along * along);
            double theta = Math.atan2(sin, cos);
            double m = s / sin;
            double n = along / sin;
            double oneLessN = m * m / (1 + n);
            double thetaLessGamma = Math.atan2(oneLessN * sin * cos, cos * cos + n * sin * sin);
            return new Turn(
                    theta * oneLessN - thetaLessGamma,
                    theta * m,
                    m * m * oneLessCot(theta, cos / sin),
                    ROUNDING * theta * oneLessN);
        }

        /** Returns {@code 1 − θ·cot θ}. */
        private static double oneLessCot(double theta, double cot) {
            double square = theta * theta;
            return theta < 1e-2 ? square * (1 / 3.0 + square * (1 / 45.0 + square * 2 / 945)) : 1 - theta * cot;
        }
    }

    /** The front of a field that may point anywhere: {@code ψ = γ} and {@code cos t = r·cos ψ}. */
    static final class Unconstrained extends Front {
        Unconstrained(double r, double s) {
            super(r, s);
        }

        @Override
        double sineAtSlope(double b) {
            return b <= 1 ? 1 : s / (r * Math.sqrt((b - 1) * (b + 1)));
        }

        @Override
        Point at(double tau) {
            double psi = 2 * Math.atan(tau);
            double along = r * 2 * tau / (1 + tau * tau);
            double sin = Math.hypot(s, along);
            return new Point(psi, Math.atan2(sin, r * Math.cos(psi)), along / sin);
        }
    }
}
