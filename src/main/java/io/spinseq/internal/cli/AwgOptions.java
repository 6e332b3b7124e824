package io.spinseq.internal.cli;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.awg.AwgRun;
import io.spinseq.internal.awg.AwgSettings;
import io.spinseq.internal.awg.Instrument;
import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Quantities;
import io.spinseq.internal.input.Range;
import io.spinseq.internal.input.TextFile;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.text.Show;
import io.spinseq.result.LinkStats;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a run on a bench AWG. */
final class AwgOptions {
    /** Every supported instrument ends here: peak to peak into 50 Ω, and peak into a high impedance. */
    private static final int HIGHEST_VOLTS = 10;

    private static final double LOWEST_VOLTS = 1e-3;
    private static final double LONGEST_TIMEOUT_SECONDS = 3600;

    @Mixin
    private SamplingOptions sampling = new SamplingOptions();

    @Option(
            names = "--voltage",
            paramLabel = "VPP",
            description = "AWG: the output at amplitude 1 into 50 ohms, as in 200mVpp. It has no default.")
    private @Nullable String voltage;

    @Option(
            names = "--marker-voltage",
            paramLabel = "V",
            description = "AWG: the high level of a marker on the other channel, unloaded, as in 3.3V.")
    private @Nullable String markerVoltage;

    @Option(names = "--channel", paramLabel = "1|2", description = "AWG: the channel of the RF, or of I (default: 1).")
    private @Nullable Integer channel;

    @Option(
            names = "--trigger",
            paramLabel = "now|external",
            description = "AWG: play once and switch off (default), or stay armed for the trigger input.")
    private AwgSettings.@Nullable Trigger trigger;

    @Option(
            names = "--awg-timeout",
            paramLabel = "TIME",
            description = "AWG: the longest wait for a reply (default: 10s).")
    private @Nullable String timeout;

    /** Returns an AWG's profile at the rate asked for; any other as it is, unless it is given an AWG's options. */
    DeviceProfile adjust(DeviceProfile device) {
        Tick tick = sampling.tick();
        if (device.awg() != null) {
            return tick == null ? device : Sampling.atTick(device, tick);
        } else if (Stream.of(tick, sampling.signal(), voltage, markerVoltage, channel, trigger, timeout)
                .anyMatch(Objects::nonNull)) {
            throw new InvalidInputException("'" + Show.text(Mistakes.brief(device.name())) + "' is not an AWG, so it"
                    + " takes none of --sample-rate, --signal, --voltage, --marker-voltage, --channel, --trigger"
                    + " and --awg-timeout");
        }
        return device;
    }

    /** Refuses what the AWG could not play; passes anything compiled for another kind of device. */
    void check(Compiled compiled) {
        if (compiled.device().awg() != null) {
            new AwgRun(compiled.device(), settings()).check(compiled);
        }
    }

    /** Returns whether a run is for {@link #play}, which refuses a profile and a port of different kinds. */
    boolean takes(DeviceProfile device, String port) {
        return device.awg() != null || Instrument.isAddress(port);
    }

    /** Plays each point of a job, and tells {@code played} of it. */
    LinkStats play(Job job, String port, PrintWriter err, IntConsumer played) {
        return new AwgRun(job.device(), settings()).play(job, port, err::println, played);
    }

    private AwgSettings settings() {
        if (channel != null && channel != 1 && channel != 2) {
            throw new InvalidInputException("--channel must be 1 or 2, not " + channel);
        }
        return new AwgSettings(
                Objects.requireNonNullElse(sampling.signal(), Signal.RF),
                Objects.requireNonNullElse(channel, 1),
                volts(voltage, "Vpp", "--voltage"),
                volts(markerVoltage, "V", "--marker-voltage"),
                Objects.requireNonNullElse(trigger, AwgSettings.Trigger.NOW),
                timeout == null ? Instrument.USUAL_TIMEOUT : duration(timeout));
    }

    private static Duration duration(String text) {
        double seconds = Quantities.parse(text, Dimension.TIME, Range.POSITIVE, "--awg-timeout");
        return Duration.ofMillis((long) Math.ceil(Math.min(seconds, LONGEST_TIMEOUT_SECONDS) * 1e3));
    }

    private static @Nullable Double volts(@Nullable String text, String unit, String option) {
        if (text == null) {
            return null;
        }
        Matcher parts = Pattern.compile("(.*?)(m?)" + unit, Pattern.CASE_INSENSITIVE)
                .matcher(TextFile.plain(text).strip());
        if (!parts.matches()) {
            throw new InvalidInputException(Mistakes.about(option, text, "write it in " + unit + " or m" + unit));
        }
        double volts = BigDecimal.valueOf(Quantities.parse(parts.group(1), Dimension.NUMBER, option))
                .movePointLeft(parts.group(2).isEmpty() ? 0 : 3)
                .doubleValue();
        if (volts < LOWEST_VOLTS || volts > HIGHEST_VOLTS) {
            throw new InvalidInputException(
                    Mistakes.about(option, text, "must be from 1 m" + unit + " to " + HIGHEST_VOLTS + " " + unit));
        }
        return volts;
    }
}
