package io.spinseq.internal.export;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.device.Awg;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.text.Show;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A file format as a device, on which gates are solved.
 *
 * @param noun names a file of it in a message
 * @param kind what plays it
 * @param phaseBits as fine as its digits
 * @param amplitudeBits likewise
 */
record Raster(String noun, Kind kind, int phaseBits, int amplitudeBits) {
    /** The most samples in a file: some minutes' work, and some gigabytes. */
    private static final long MOST_SAMPLES = 1_000_000_000;

    /** The most segments in a console's file, which is put together in memory. */
    private static final long MOST_SEGMENTS = 2_000_000;

    private static final Tick MICROSECOND = new Tick(1, 1_000_000);
    private static final double FINEST_SHAPE_RATE = 1e7;
    private static final double FINEST_RATE = 1e12;
    private static final int TICKS_PER_NUTATION = 400;
    private static final int SAMPLES_PER_CYCLE = 4;

    /** What plays a file. */
    enum Kind {
        /** A console, within a pulse program of its own, which gates the amplifier and the receiver. */
        SHAPE,
        /** A console that counts in microseconds. */
        PULSEQ,
        /** A converter, with a channel for each TTL line. */
        SAMPLES
    }

    /**
     * Returns the user's device with this raster and these digits. A device that itself plays steps of phase lends its
     * tick and its shortest segment, and its words where they are coarser.
     */
    DeviceProfile device(DeviceProfile user, Sequence.Drive drive, @Nullable Tick asked, Signal signal) {
        Hardware own = user.hardware();
        boolean stepped = own.dds() == null || user.awg() != null;
        Tick tick = asked != null ? asked : stepped && suits(own.tick()) ? own.tick() : usualTick(user, drive, signal);
        if (kind == Kind.PULSEQ && !suits(tick)) {
            throw new CannotMeetException(
                    noun + " counts in whole microseconds, so its raster cannot be " + Show.seconds(tick.seconds()));
        }
        if (kind != Kind.SAMPLES && !user.path().response().isEmpty()) {
            throw new CannotMeetException(noun + " cannot hold the amplitude_table of " + Show.text(user.name())
                    + ": it states fields, which the console makes linear; give a --device without one");
        }
        Hardware hardware = Sampling.hardware(
                tick,
                stepped ? Sampling.minTicks(own, tick) : 1,
                stepped ? Math.min(phaseBits, own.phaseBits()) : phaseBits,
                stepped ? Math.min(amplitudeBits, own.amplitudeBits()) : amplitudeBits);
        Awg player = kind == Kind.SAMPLES && user.awg() != null
                ? user.awg()
                : new Awg(
                        "",
                        kind == Kind.SAMPLES ? MOST_SAMPLES : Long.MAX_VALUE,
                        kind == Kind.PULSEQ ? 1 / MICROSECOND.seconds() : FINEST_RATE);
        return new DeviceProfile(
                user.name(), hardware, false, user.path(), user.limits(), wiring(user.wiring()), player);
    }

    long mostSegments() {
        return kind == Kind.SAMPLES ? Long.MAX_VALUE : MOST_SEGMENTS;
    }

    private boolean suits(Tick tick) {
        return switch (kind) {
            case SHAPE -> tick.seconds() >= 1 / FINEST_SHAPE_RATE;
            case PULSEQ -> PulseqBlocks.microseconds(tick) > 0;
            case SAMPLES -> true;
        };
    }

    /** Returns a power of ten, so that lengths written in decimal stay exact. */
    private Tick usualTick(DeviceProfile user, Sequence.Drive drive, Signal signal) {
        if (kind == Kind.PULSEQ) {
            return MICROSECOND;
        }
        double carrierHz = signal == Signal.RF ? Sampling.outputHz(user.path(), drive.carrierHz()) : 0;
        double wanted = Math.max(TICKS_PER_NUTATION * drive.rabiHz(), SAMPLES_PER_CYCLE * carrierHz);
        long rate = 1;
        while ((double) rate < Math.min(wanted, kind == Kind.SHAPE ? FINEST_SHAPE_RATE : FINEST_RATE)) {
            rate *= 10;
        }
        return new Tick(1, rate);
    }

    /** Any marker compiles for a console, so that it is the format that refuses it. Samples always show the receiver. */
    private Wiring wiring(Wiring user) {
        if (kind != Kind.SAMPLES) {
            return new Wiring(user.markers(), true, null, null, user.deadTimeSeconds());
        }
        Wiring.Line receiver = user.receiver() != null ? user.receiver() : freeLine(user);
        return new Wiring(user.markers(), user.anyMarker(), user.amplifier(), receiver, user.deadTimeSeconds());
    }

    private static Wiring.@Nullable Line freeLine(Wiring wiring) {
        Wiring.Amplifier amplifier = wiring.amplifier();
        return IntStream.iterate(Wiring.LINES - 1, line -> line >= 0, line -> line - 1)
                .filter(line -> amplifier == null || amplifier.line() != line)
                .filter(line -> wiring.markers().values().stream().noneMatch(marker -> marker.number() == line))
                .mapToObj(line -> new Wiring.Line(line, 0))
                .findFirst()
                .orElse(null);
    }
}
