package io.spinseq.internal.awg;

import io.spinseq.internal.export.waveform.Signal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How an AWG is wired and started.
 *
 * @param signal RF on one channel, or I and Q on both
 * @param channel 1 or 2, for RF
 * @param voltsPeakToPeak at amplitude 1, into 50 Ω; it has no default
 * @param markerVolts a marker's high level, into a high impedance; it has no default
 * @param trigger what starts the burst
 * @param timeout the longest wait for the instrument
 */
public record AwgSettings(
        Signal signal,
        int channel,
        @Nullable Double voltsPeakToPeak,
        @Nullable Double markerVolts,
        Trigger trigger,
        Duration timeout) {

    /** What starts the burst. */
    public enum Trigger {
        /** A command, once all is confirmed; the output goes off when the burst has ended. */
        NOW,
        /** Each rising edge at the trigger input; the output is left on. */
        EXTERNAL
    }
}
