package io.spinseq.internal.awg;

import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.awg.Instrument.Channel;
import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.device.Awg;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.export.waveform.StoredGate;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.text.Show;
import io.spinseq.result.LinkStats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** Plays a sweep on an AWG, one burst for each point. */
public final class AwgRun {
    /** With fewer samples in a cycle, the RF is markedly weaker and its first image is near. */
    private static final int SAMPLES_PER_CLEAN_CYCLE = 4;

    private final Driver driver;
    private final AwgSettings settings;

    /** Refuses a profile that is not an AWG's. */
    public AwgRun(DeviceProfile device, AwgSettings settings) {
        Awg awg = device.awg();
        if (awg == null) {
            throw new InvalidInputException("'" + Show.text(Mistakes.brief(device.name()))
                    + "' is not an AWG; for a tcp:// port, give --device "
                    + Driver.all().stream().map(Driver::name).collect(Collectors.joining(" or ")));
        }
        driver = Driver.named(awg.driver());
        this.settings = settings;
    }

    /** Refuses a point that would alias or not fit, or that needs more than the AWG has. */
    public void check(Compiled compiled) {
        new Sampling(compiled.device(), compiled.sequence().drive(), settings.signal()).refuseRate();
        Burst.admit(compiled, driver, settings.signal());
    }

    /**
     * Checks every point, and only then connects and plays them in turn.
     *
     * @param notes gets lines for the user
     * @param played gets each point once it has been played, or armed
     */
    public LinkStats play(Job job, String port, Consumer<String> notes, IntConsumer played) {
        Address address = Address.parse(port, driver.usualPort());
        requireVoltage();
        int points = job.sweep().points();
        if (points > 1 && settings.trigger() == AwgSettings.Trigger.EXTERNAL) {
            throw new CannotMeetException("--trigger external arms one burst, and this sweep has " + points
                    + " points; fix the swept parameters with --set");
        }
        Burst first = burst(job, 0);
        int highestChannel = highest(channels(first));
        for (int point = 1; point < points; point++) {
            highestChannel = Math.max(highestChannel, highest(channels(burst(job, point))));
        }
        try (Instrument instrument = Instrument.open(address, List.of(driver), settings.timeout())) {
            if (highestChannel > instrument.channels()) {
                throw new CannotMeetException(
                        "'" + instrument.identity() + "' has one channel, and this needs channel 2");
            }
            notes.accept(instrument.identity());
            describe(first, notes);
            for (int point = 0; point < points; point++) {
                Burst burst = point == 0 ? first : burst(job, point);
                instrument.play(burst, channels(burst), settings.trigger(), Instrument::sleep);
                try {
                    played.accept(point);
                } catch (RuntimeException | Error failure) {
                    // A run that fails must not leave a burst armed.
                    instrument.switchOff();
                    throw failure;
                }
            }
            if (settings.trigger() == AwgSettings.Trigger.EXTERNAL) {
                notes.accept(armed(job.device(), address));
            }
            return instrument.stats();
        }
    }

    private Burst burst(Job job, int point) {
        Sequence sequence = job.sweep().at(point);
        new Sampling(job.device(), sequence.drive(), settings.signal()).refuseRate();
        return new Burst(
                Waveform.withinTolerance(
                        sequence, job::compile, compiled -> Burst.admit(compiled, driver, settings.signal())),
                driver);
    }

    private List<Channel> channels(Burst burst) {
        List<Channel> channels = new ArrayList<>();
        for (Burst.Part part : burst.parts()) {
            // A marker uses only the upper half of the converter's range.
            double volts = part == Burst.Part.MARKER ? 2 * requireMarkerVoltage(burst) : requireVoltage();
            int number = channels.isEmpty() ? settings.channel() : 3 - settings.channel();
            channels.add(new Channel(number, part, driver.amplitudeVolts(volts, burst, part)));
        }
        if (channels.size() > 1 && settings.trigger() == AwgSettings.Trigger.NOW && !driver.startsChannelsTogether()) {
            throw new CannotMeetException("no command starts both channels of a " + driver.name()
                    + " at once; wire one trigger to both rear inputs and give --trigger external");
        }
        return channels;
    }

    private double requireVoltage() {
        Double volts = settings.voltsPeakToPeak();
        if (volts == null) {
            throw new InvalidInputException("the output voltage has no default: give the level of amplitude 1"
                    + " into 50 ohms, as in --voltage 200mVpp");
        }
        return volts;
    }

    private double requireMarkerVoltage(Burst burst) {
        Double volts = settings.markerVolts();
        if (volts == null) {
            String marker = burst.waveform()
                    .survey()
                    .lineName(burst.waveform().survey().lines().get(0));
            throw new InvalidInputException("the marker '" + Show.text(Mistakes.brief(marker))
                    + "' plays on the other channel; give its high level, as in --marker-voltage 3.3V");
        }
        return volts;
    }

    private void describe(Burst burst, Consumer<String> notes) {
        Sampling sampling = burst.waveform().sampling();
        notes.accept(burst.waveform().describe() + ", " + Show.number(requireVoltage()) + " Vpp at amplitude 1");
        StoredGate.describe(burst.waveform().gates()).forEach(notes);
        if (sampling.signal() == Signal.RF && sampling.rateHz() < SAMPLES_PER_CLEAN_CYCLE * sampling.carrierHz()) {
            notes.accept("warning: with fewer than " + SAMPLES_PER_CLEAN_CYCLE + " samples a cycle the RF is weakened,"
                    + " and has an image at " + Show.hertz(sampling.rateHz() - sampling.carrierHz()));
        }
    }

    private static String armed(DeviceProfile device, Address address) {
        return "armed: THE OUTPUT IS ON, and each trigger plays the burst once, until: spinseq stop --port " + address
                + (device.limits().maxDuty() < 1
                        ? "\nwarning: max_duty is not enforced from one trigger to the next"
                        : "");
    }

    private static int highest(List<Channel> channels) {
        return channels.stream().mapToInt(Channel::number).max().orElseThrow();
    }
}
