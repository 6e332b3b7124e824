package io.spinseq.internal.solver.ensemble;

/**
 * Sine and cosine for the inner loops, good to 1e-15 for angles up to a million radians. They take a fraction of the
 * time of {@link Math}'s (see KernelBenchmark), and give the same bits on every machine.
 */
final class Trig {
    /** π in two parts, the first so short that its multiples are exact. */
    private static final double PI_HEAD = 3.1415926534682512;

    private static final double PI_TAIL = 1.2154201013012384e-10;

    private Trig() {}

    static double sin(double angle) {
        double halfTurns = Math.rint(angle * (1 / Math.PI));
        double r = angle - halfTurns * PI_HEAD - halfTurns * PI_TAIL;
        double s = r * r;
        double q = s * s;
        double tail = 1 / 6227020800.0
                - s * (1 / 1307674368000.0)
                + q * (1 / 355687428096000.0 - s * (1 / 121645100408832000.0));
        double middle = 1 / 120.0 - s * (1 / 5040.0) + q * (1 / 362880.0 - s * (1 / 39916800.0));
        return parity(halfTurns) * (r + r * (q * (middle + q * q * tail) - s * (1 / 6.0)));
    }

    static double cos(double angle) {
        double halfTurns = Math.rint(angle * (1 / Math.PI));
        double r = angle - halfTurns * PI_HEAD - halfTurns * PI_TAIL;
        double s = r * r;
        double q = s * s;
        double tail = 1 / 479001600.0
                - s * (1 / 87178291200.0)
                + q * (1 / 20922789888000.0 - s * (1 / 6402373705728000.0) + q * (1 / 2432902008176640000.0));
        double middle = 1 / 24.0 - s * (1 / 720.0) + q * (1 / 40320.0 - s * (1 / 3628800.0));
        return parity(halfTurns) * (1 + (q * (middle + q * q * tail) - s * 0.5));
    }

    /** Returns the angle less whole turns, from −π to π. */
    static double wrap(double angle) {
        return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
    }

    private static double parity(double whole) {
        return 1 - 2 * Math.abs(whole - 2 * Math.rint(whole * 0.5));
    }
}
