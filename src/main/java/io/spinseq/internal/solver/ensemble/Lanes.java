package io.spinseq.internal.solver.ensemble;

/** The arrays on which a {@link Kernel} works, padded with idle spins to a whole number of pairs of vectors. */
final class Lanes {
    /** Sums over spins are kept in this many parts, whatever the processor's vectors hold. */
    static final int WIDTH = 8;

    final int slots;

    /** Each slot's phase. */
    final double[] cos;

    final double[] sin;

    /** The phase of the next slot less this one's; the carrier's frame follows the last. */
    final double[] stepCos;

    final double[] stepSin;

    /** Each spin's slot propagator at phase 0 is {@code even + i(across σx + along σz)}. */
    final double[] even;

    final double[] across;
    final double[] along;

    final double[] w;
    final double[] x;
    final double[] y;
    final double[] z;

    /** {@link #WIDTH} partial sums for the start of each slot. */
    final double[] boundaries;

    Lanes(int spins, int slots) {
        int padded = (spins + 2 * WIDTH - 1) / (2 * WIDTH) * 2 * WIDTH;
        this.slots = slots;
        cos = new double[slots];
        sin = new double[slots];
        stepCos = new double[slots];
        stepSin = new double[slots];
        even = new double[padded];
        across = new double[padded];
        along = new double[padded];
        w = new double[padded];
        x = new double[padded];
        y = new double[padded];
        z = new double[padded];
        boundaries = new double[slots * WIDTH];
    }
}
