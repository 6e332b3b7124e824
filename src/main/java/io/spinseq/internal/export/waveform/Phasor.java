package io.spinseq.internal.export.waveform;

/**
 * The cosine and sine of integer phases, to 1e-15: a table entry, turned on by a short series. Each sample comes from
 * its own exact phase, so no error builds up. {@code RendererBenchmark} holds this against {@link Math#sin}.
 */
final class Phasor {
    /** The size of a phase's unit, 2⁻⁶⁴ turns, in radians. */
    static final double UNIT_RAD = Math.scalb(2 * Math.PI, -Long.SIZE);

    private static final int TABLE_BITS = 10;
    private static final int REST_BITS = Long.SIZE - TABLE_BITS;
    private static final int ENTRIES = 1 << TABLE_BITS;
    private static final int QUARTER = ENTRIES / 4;
    private static final double[] COSINES = cosines();

    private Phasor() {}

    /** Writes {@code amplitude·exp(i(phase + k·step))} to {@code re[from + k]} and {@code im[from + k]}. */
    static void fill(double amplitude, long phase, long step, double[] re, double[] im, int from, int to) {
        long at = phase;
        for (int n = from; n < to; n++, at += step) {
            long entry = (at + (1L << (REST_BITS - 1))) >>> REST_BITS;
            double rest = (double) (at - (entry << REST_BITS)) * UNIT_RAD;
            double square = rest * rest;
            double cosRest = amplitude * (1 - square * (1.0 / 2 - square * (1.0 / 24)));
            double sinRest = amplitude * rest * (1 - square * (1.0 / 6 - square * (1.0 / 120)));
            double cos = COSINES[(int) entry & (ENTRIES - 1)];
            double sin = COSINES[((int) entry - QUARTER) & (ENTRIES - 1)];
            re[n] = cos * cosRest - sin * sinRest;
            im[n] = sin * cosRest + cos * sinRest;
        }
    }

    /** Built from one quadrant, so that the axes are exactly 0 and ±1. */
    private static double[] cosines() {
        double[] table = new double[ENTRIES];
        for (int k = 0; k < QUARTER; k++) {
            double cos = StrictMath.cos(2 * Math.PI * k / ENTRIES);
            table[k] = cos;
            table[(ENTRIES - k) % ENTRIES] = cos;
            table[2 * QUARTER - k] = -cos;
            table[2 * QUARTER + k] = -cos;
        }
        return table;
    }
}
