package io.spinseq.internal.program;

/**
 * A direct digital synthesiser: on every clock it adds the frequency word to an accumulator of {@code frequencyBits}
 * bits, and its output phase is the accumulator plus the phase word.
 *
 * @param clocksPerTick how many of its clocks make one tick
 * @param frequencyBits at most 64
 */
public record Dds(long clocksPerTick, int frequencyBits) {
    /** Returns how far an offset word puts the accumulator ahead of the carrier, in 2⁻⁶⁴ turns, modulo a turn. */
    public long lead(long offsetWord, long ticks) {
        return (offsetWord * ticks * clocksPerTick) << (Long.SIZE - frequencyBits);
    }
}
