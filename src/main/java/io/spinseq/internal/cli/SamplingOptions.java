package io.spinseq.internal.cli;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Quantities;
import io.spinseq.internal.input.Range;
import io.spinseq.internal.program.Tick;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a sequence becomes samples. */
final class SamplingOptions {
    private static final double SHORTEST_TICK = 1e-12;

    @Option(
            names = "--sample-rate",
            paramLabel = "RATE",
            description = "As in 100MHz or 100MSa/s. Gates are solved on this grid.")
    private @Nullable String rate;

    @Option(
            names = "--signal",
            paramLabel = "iq|rf",
            description = "Baseband I/Q (the default in files), or RF at the carrier (the default on an AWG).")
    private @Nullable Signal signal;

    @Nullable
    Tick tick() {
        return tick(rate, Dimension.FREQUENCY, "--sample-rate");
    }

    @Nullable
    Signal signal() {
        return signal;
    }

    /** Reads a tick that is given as a time or as a rate. */
    static @Nullable Tick tick(@Nullable String text, Dimension dimension, String option) {
        if (text == null) {
            return null;
        }
        double value = Quantities.parse(text, dimension, Range.POSITIVE, option);
        boolean isTime = dimension == Dimension.TIME;
        double seconds = isTime ? value : 1 / value;
        if (seconds < SHORTEST_TICK || seconds > 1) {
            throw new InvalidInputException(
                    Mistakes.about(option, text, isTime ? "must be from 1 ps to 1 s" : "must be from 1 Hz to 1 THz"));
        }
        try {
            return isTime ? Tick.ofSeconds(value) : Tick.ofRate(value);
        } catch (ArithmeticException e) {
            throw new InvalidInputException(Mistakes.about(option, text, "too many digits for an exact raster"), e);
        }
    }
}
