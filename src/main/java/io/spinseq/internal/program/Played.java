package io.spinseq.internal.program;

/**
 * A segment as it leaves the device.
 *
 * @param startTick from the start of the run
 * @param ticks its length
 * @param amplitude the amplitude code
 * @param phase at its start against the unbroken carrier, in 2⁻⁶⁴ turns: the phase word plus the accumulator's lead;
 *     0 when the RF is off
 * @param offset the frequency word less the carrier's
 * @param markers the TTL lines that are high
 * @param step the top-level step, or {@link Op#NO_STEP}
 */
public record Played(long startTick, long ticks, long amplitude, long phase, long offset, int markers, int step) {}
