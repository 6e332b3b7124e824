package io.spinseq.internal.solver.ensemble;

/** The arrays on which a {@link Kernel} works, padded with idle spins to a whole number of vectors. */
final class Lanes {
    /** Sums over spins are kept in this many parts, whatever the processor's vectors hold. */
    static final int WIDTH = 8;

    final int slots;

    /** Each slot's phase. */
    final double[] cos;

    final double[] sin;

    /** The phase of the next slot less this one's; 0 follows the last. */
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

    /** {@link #WIDTH} partial sums for each boundary between slots, both ends included. */
    final double[] boundaries;

    Lanes(int spins, int slots) {
        int padded = (spins + WIDTH - 1) / WIDTH * WIDTH;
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
        boundaries = new double[(slots + 1) * WIDTH];
    }
}
