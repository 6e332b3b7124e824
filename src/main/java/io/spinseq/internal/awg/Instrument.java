package io.spinseq.internal.awg;

import io.spinseq.error.CancelledException;
import io.spinseq.error.DeviceException;
import io.spinseq.error.SpinseqException;
import io.spinseq.result.LinkStats;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A connected AWG whose identity is known. Its outputs are on only while a confirmed burst is armed. */
public final class Instrument implements AutoCloseable {
    /** The longest wait for an instrument, unless the user gives another. */
    public static final Duration USUAL_TIMEOUT = Duration.ofSeconds(10);

    /** The waits to switch off after a failure, which together fit the five seconds that Ctrl-C leaves. */
    private static final Duration OLD_CONNECTION_TIMEOUT = Duration.ofSeconds(1);

    private static final Duration NEW_CONNECTION_TIMEOUT = Duration.ofSeconds(3);

    /** Allowed for an output relay to close, and for a trigger command to take effect. */
    private static final double SETTLING_SECONDS = 0.1;

    private static final String MAY_BE_ON = "THE OUTPUT MAY STILL BE ON: switch it off at the instrument";
    private static final double CLOCK_TOLERANCE = 1e-3;
    private static final double LOAD_OHMS = 50;

    /** Amplitudes are set to four digits. */
    private static final double VOLTAGE_TOLERANCE = 1e-3;

    /**
     * A channel in use.
     *
     * @param voltsPeakToPeak the amplitude to set
     */
    record Channel(int number, Burst.Part part, double voltsPeakToPeak) {}

    private final Address address;
    private final Scpi scpi;
    private final Driver driver;
    private final String identity;
    private boolean mayBeOn = true;

    private Instrument(Address address, Scpi scpi, Driver driver, String identity) {
        this.address = address;
        this.scpi = scpi;
        this.driver = driver;
        this.identity = identity;
    }

    /** Returns whether a {@code --port} names an AWG and not a serial port. */
    public static boolean isAddress(String port) {
        return port.toLowerCase(Locale.ROOT).startsWith(Address.SCHEME);
    }

    /** Returns the identity of the AWG at an address, and changes nothing. */
    public static String identify(String port) {
        try (Instrument instrument = openAny(port)) {
            return instrument.identity;
        }
    }

    /** Switches off every output of the AWG at an address, confirms it, and returns the AWG's identity. */
    public static String stop(String port) {
        try (Instrument instrument = openAny(port)) {
            instrument.switchOff();
            return instrument.identity;
        }
    }

    /** Connects. An instrument of no family in {@code drivers} is sent nothing but {@code *IDN?}. */
    static Instrument open(Address address, List<Driver> drivers, Duration timeout) {
        Scpi scpi = Scpi.connect(address, timeout);
        try {
            String identity = scpi.query("*IDN?");
            for (Driver driver : drivers) {
                if (driver.channels(identity) > 0) {
                    return new Instrument(address, scpi, driver, identity);
                }
            }
            throw scpi.failure("this is '" + identity + "', not a "
                    + drivers.stream().map(Driver::name).collect(Collectors.joining(" or ")));
        } catch (RuntimeException e) {
            scpi.close();
            throw e;
        }
    }

    String identity() {
        return identity;
    }

    int channels() {
        return driver.channels(identity);
    }

    LinkStats stats() {
        return scpi.stats();
    }

    /**
     * Loads, confirms and arms a burst. Unless its trigger is external, then plays it and switches off.
     *
     * @param pause waits for so many seconds
     */
    void play(Burst burst, List<Channel> channels, AwgSettings.Trigger trigger, DoubleConsumer pause) {
        guarded(() -> {
            load(burst, channels, trigger);
            mayBeOn = true;
            List<Setting> outputs = channels.stream()
                    .map(channel -> output(channel.number, true))
                    .toList();
            outputs.forEach(output -> output.apply(scpi));
            confirm(outputs, "to switch on");
            if (trigger == AwgSettings.Trigger.NOW) {
                pause.accept(SETTLING_SECONDS);
                scpi.send(driver.fire(channels.get(0).number));
                scpi.requireNoErrors("the trigger");
                // *OPC? would wait for the burst too, but would hold up a command to switch off.
                pause.accept(burst.seconds() * (1 + CLOCK_TOLERANCE) + SETTLING_SECONDS);
                switchOff(scpi);
                scpi.requireNoErrors("the burst");
            }
        });
    }

    /** Switches every output off and confirms it, even on a thread that has been interrupted. */
    void switchOff() {
        if (!rescue()) {
            throw scpi.failure(MAY_BE_ON);
        }
    }

    @Override
    public void close() {
        scpi.close();
    }

    private static Instrument openAny(String port) {
        return open(Address.parse(port, Keysight.SERIES_33600A.usualPort()), Driver.all(), USUAL_TIMEOUT);
    }

    private void load(Burst burst, List<Channel> channels, AwgSettings.Trigger trigger) {
        switchOff(scpi);
        scpi.send("*CLS");
        driver.reset(scpi);
        scpi.requireNoErrors("to reset");
        List<Setting> settings = new ArrayList<>();
        for (Channel channel : channels) {
            driver.upload(scpi, channel.number, burst, channel.part);
            scpi.requireNoErrors("the waveform");
            driver.confirmUpload(scpi, channel.number, burst);
            settings.addAll(settings(burst, channel, trigger));
        }
        settings.forEach(setting -> setting.apply(scpi));
        if (channels.size() > 1) {
            scpi.send(driver.alignment());
        }
        confirm(settings, "its settings");
    }

    /** Choosing a waveform resets the amplitude, and a burst with the factory trigger runs freely: hence the order. */
    private List<Setting> settings(Burst burst, Channel channel, AwgSettings.Trigger trigger) {
        String source = "SOUR" + channel.number;
        String load = "OUTP" + channel.number + ":LOAD";
        List<Setting> settings = new ArrayList<>(driver.playback(channel.number, burst, channel.part));
        settings.addAll(List.of(
                channel.part == Burst.Part.MARKER ? Setting.infinite(load) : Setting.number(load, LOAD_OHMS, 0),
                Setting.word(source + ":VOLT:UNIT", "VPP"),
                Setting.number(source + ":VOLT", channel.voltsPeakToPeak, VOLTAGE_TOLERANCE),
                Setting.number(source + ":VOLT:OFFS", 0, 0),
                Setting.word(source + ":BURS:MODE", "TRIG"),
                Setting.number(source + ":BURS:NCYC", 1, 0),
                driver.triggerSource(channel.number, trigger),
                Setting.onOff(source + ":BURS:STAT", true)));
        return settings;
    }

    private void confirm(List<Setting> settings, String stage) {
        scpi.requireNoErrors(stage);
        settings.forEach(setting -> setting.confirm(scpi));
    }

    private void switchOff(Scpi over) {
        outputsOff().forEach(output -> output.apply(over));
        outputsOff().forEach(output -> output.confirm(over));
        mayBeOn = false;
    }

    private List<Setting> outputsOff() {
        return IntStream.rangeClosed(1, channels())
                .mapToObj(channel -> output(channel, false))
                .toList();
    }

    private static Setting output(int channel, boolean on) {
        return Setting.onOff("OUTP" + channel, on);
    }

    /** Runs {@code work} and, if it fails in any way, switches off and says whether that is certain. */
    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (SpinseqException failure) {
            String message = failure.getMessage() + (rescue() ? "; the output is off" : "; " + MAY_BE_ON);
            throw failure instanceof CancelledException
                    ? new CancelledException(message, failure)
                    : new DeviceException(message, failure);
        } catch (RuntimeException | Error failure) {
            rescue();
            throw failure;
        }
    }

    /** Switches off over this connection or else a new one, and returns whether the outputs are known to be off. */
    private boolean rescue() {
        boolean interrupted = Thread.interrupted();
        try {
            if (!switchOffInPlace()) {
                // Closing also makes the instrument drop a block that was cut short.
                scpi.close();
                try (Scpi fresh = Scpi.connect(address, NEW_CONNECTION_TIMEOUT)) {
                    switchOff(fresh);
                }
            }
            return true;
        } catch (SpinseqException e) {
            return !mayBeOn;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private boolean switchOffInPlace() {
        scpi.setTimeout(OLD_CONNECTION_TIMEOUT);
        try {
            if (scpi.isInStep()) {
                switchOff(scpi);
                return true;
            } else if (scpi.isBetweenCommands()) {
                outputsOff().forEach(output -> output.apply(scpi));
            }
            return false;
        } catch (SpinseqException e) {
            return false;
        }
    }

    static void sleep(double seconds) {
        try {
            TimeUnit.MILLISECONDS.sleep((long) Math.ceil(seconds * 1e3));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException("interrupted", e);
        }
    }
}
