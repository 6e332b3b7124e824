package io.spinseq.internal.program;

import org.jspecify.annotations.Nullable;

/**
 * What a device's integers mean: the part of a profile that the device itself can report.
 *
 * @param tick its unit of time
 * @param minTicks its shortest segment
 * @param phaseBits the width of its phase word, at most 64
 * @param amplitudeBits the width of its amplitude code, at most 52
 * @param dds null if it cannot offset its frequency
 */
public record Hardware(
        Tick tick,
        long minTicks,
        int phaseBits,
        int amplitudeBits,
        @Nullable Dds dds) {
    /** Returns the code of amplitude 1. */
    public long fullScale() {
        return (1L << amplitudeBits) - 1;
    }

    /** Returns how many top bits of a program's 64-bit phases may be set: 32, or 64 on a finer device. */
    public int phaseWidth() {
        return Math.max(phaseBits, dds == null ? 0 : dds.frequencyBits()) <= Integer.SIZE ? Integer.SIZE : Long.SIZE;
    }

    /** Rounds a phase in 2⁻⁶⁴ turns to the phase word's step, halves upwards. */
    public long roundToPhaseWord(long phase) {
        return roundToBits(phase, phaseBits);
    }

    /** Rounds a phase in 2⁻⁶⁴ turns to {@link #phaseWidth} bits, halves upwards. */
    public long roundToPhaseWidth(long phase) {
        return roundToBits(phase, phaseWidth());
    }

    /** Returns {@link Dds#lead}, or 0 on a device with no offsets. */
    public long lead(long offsetWord, long ticks) {
        return dds == null ? 0 : dds.lead(offsetWord, ticks);
    }

    /** Returns the step of the frequency word, {@code clock / 2^bits}, or 0 on a device with no offsets. */
    public double frequencyStepHz() {
        return dds == null ? 0 : Math.scalb(clockHz(), -dds.frequencyBits());
    }

    /** Returns the synthesiser's clock, or 0 on a device with no offsets. */
    public double clockHz() {
        return dds == null ? 0 : (double) dds.clocksPerTick() * (double) tick.denominator() / (double) tick.numerator();
    }

    private static long roundToBits(long phase, int bits) {
        int dropped = Long.SIZE - bits;
        return dropped == 0 ? phase : ((phase + (1L << (dropped - 1))) >>> dropped) << dropped;
    }
}
