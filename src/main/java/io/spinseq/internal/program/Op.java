package io.spinseq.internal.program;

/**
 * An instruction that is not a loop. Phases are in 2⁻⁶⁴ turns, so that they wrap as a {@code long} does, with only the
 * top {@link Hardware#phaseWidth} bits set. {@link Sequencer} defines what each one does.
 */
public sealed interface Op extends Instruction {
    /** The step of an op that comes from no step, or was read off the wire. */
    int NO_STEP = -1;

    /**
     * One segment, with RF or without.
     *
     * @param ticks its length, at least the device's shortest segment
     * @param fraction 2⁻³² ticks more, from 0 to 2³² − 1, which the device carries over; 0 unless the RF is off
     * @param amplitude the amplitude code; 0 is off, and then the phase and offset are 0 too
     * @param phase at its start, against the unbroken carrier and the frame
     * @param offset the frequency word less the carrier's
     * @param markers the TTL lines that are high, line 0 in the lowest bit
     * @param step the top-level step that it comes from; not sent to the device
     */
    record Play(long ticks, long fraction, long amplitude, long phase, long offset, int markers, int step)
            implements Op {}

    /**
     * Waits with RF off for a rising edge of the trigger input; the carrier's phase runs on. No edge within {@code
     * timeoutTicks} is a fault. A dry run and a segment table take the wait as the device's shortest segment.
     */
    record AwaitTrigger(long timeoutTicks, int markers, int step) implements Op {}

    /** Adds {@code phase} to every later segment of the shot: a virtual Z by minus that angle. It takes no time. */
    record ShiftFrame(long phase) implements Op {}

    /** Clears the accumulator, its lead and the frame as the next segment starts. It takes no time. */
    record BeginShot() implements Op {}

    /** Ends what counts as the shot; the repetition delay follows. Only a simulated sample acts on it. */
    record EndShot() implements Op {}

    /**
     * Opens a receiver window of {@code points} samples, sample k at {@code k·ticks/points} ticks from here. The signal
     * is {@code (x + iy)·exp(−i(phase + frame))}. Only a simulated sample acts on it, and it takes no time.
     */
    record Acquire(long ticks, int points, long phase) implements Op {}

    /** Puts the spins back at +z. Only a simulated sample acts on it, and it takes no time. */
    record ResetSpins() implements Op {}

    /** Measures the spins along z. Only a simulated sample acts on it, and it takes no time. */
    record Measure() implements Op {}
}
