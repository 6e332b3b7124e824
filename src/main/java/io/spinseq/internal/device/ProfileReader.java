package io.spinseq.internal.device;

import static io.spinseq.internal.input.Dimension.FREQUENCY;
import static io.spinseq.internal.input.Dimension.NUMBER;
import static io.spinseq.internal.input.Dimension.TIME;
import static io.spinseq.internal.input.Range.NOT_NEGATIVE;
import static io.spinseq.internal.input.Range.POSITIVE;
import static io.spinseq.internal.input.Range.POSITIVE_FRACTION;

import io.spinseq.internal.input.Fields;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Quantities;
import io.spinseq.internal.input.Range;
import io.spinseq.internal.input.Values;
import io.spinseq.internal.program.Dds;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a device profile whose bases have been laid under it. */
final class ProfileReader {
    private static final List<String> KEYS = List.of(
            "format",
            "name",
            "base",
            "tick",
            "sample_rate",
            "min_segment",
            "phase_bits",
            "amplitude_bits",
            "dds",
            "phase_sense",
            "local_oscillator",
            "multiplier",
            "amplitude_table",
            "limits",
            "markers",
            "any_marker",
            "amplifier",
            "receiver",
            "awg",
            "$schema");
    private static final List<String> LIMITS = List.of(
            "max_offset", "max_pulse", "max_duty", "duty_window", "max_amplitude", "min_carrier", "max_carrier");
    private static final double SHORTEST_TICK = 1e-15;
    private static final int MOST_JOINED_TICKS = 10;
    private static final int MAX_MULTIPLIER = 1024;
    private static final int MAX_AMPLITUDE_BITS = 52;
    private static final long MAX_COUNT = 1_000_000_000_000_000L;

    /** An AWG can sample any offset. */
    private static final Dds SAMPLED = new Dds(1, Long.SIZE);

    private enum Sense {
        NORMAL,
        INVERTED
    }

    private final Values values;
    private final Mapping root;
    private final Fields fields;

    ProfileReader(Values values, Mapping root) {
        this.values = values;
        this.root = root;
        fields = values.fields(root, "the profile", KEYS);
    }

    DeviceProfile read() {
        Fields dds = fields.section("dds", List.of("clock", "frequency_bits", "makes_carrier"));
        Tick tick = onClockEdges(tick(), dds);
        Awg awg = awg(tick);
        Hardware hardware = new Hardware(
                tick == null ? new Tick(1, 1) : tick,
                minTicks(tick),
                (int) fields.count("phase_bits", 1, Long.SIZE),
                (int) fields.count("amplitude_bits", 1, MAX_AMPLITUDE_BITS),
                dds.exists() ? dds(dds, tick) : awg == null ? null : SAMPLED);
        DeviceProfile profile = new DeviceProfile(
                fields.text("name", root.source().stem()),
                hardware,
                dds.flag("makes_carrier", dds.exists()),
                new RfPath(
                        fields.choice("phase_sense", Sense.NORMAL) == Sense.INVERTED,
                        (int) fields.count("multiplier", 1, MAX_MULTIPLIER, 1),
                        fields.quantity("local_oscillator", FREQUENCY, NOT_NEGATIVE, 0),
                        response()),
                limits(),
                new WiringReader(values, fields).read(),
                awg);
        values.mistakes().throwIfAny();
        return profile;
    }

    private @Nullable Tick tick() {
        String key = fields.oneOf(List.of("tick", "sample_rate"));
        if (key == null) {
            return null;
        }
        boolean rate = key.equals("sample_rate");
        double given = fields.quantity(key, rate ? FREQUENCY : TIME, POSITIVE);
        double seconds = rate ? 1 / given : given;
        if (seconds < SHORTEST_TICK || seconds > 1) {
            fields.refuse(key, "a tick must last from 0.001 ps to 1 s");
        } else if (!Double.isNaN(given)) {
            try {
                return rate ? Tick.ofRate(given) : Tick.ofSeconds(given);
            } catch (ArithmeticException e) {
                fields.refuse(key, "too many digits for an exact tick; give the clock's frequency as sample_rate");
            }
        }
        return null;
    }

    /**
     * A DDS takes an update only on an edge of its clock, so of a timer's ticks only those that fall on one are used. A
     * built-in chip's updates have a grid of their own, which no other tick may replace.
     */
    private static @Nullable Tick onClockEdges(@Nullable Tick tick, Fields dds) {
        Node clock = dds.get("clock");
        if (tick == null || clock == null || Profiles.isBuiltIn(clock.source())) {
            return tick;
        }
        double clocks = dds.quantity("clock", FREQUENCY, POSITIVE) * tick.seconds();
        for (int ticks = 1; ticks <= MOST_JOINED_TICKS; ticks++) {
            double joined = Quantities.snapped(clocks * ticks);
            if (joined == Math.rint(joined)) {
                return new Tick(tick.numerator() * ticks, tick.denominator());
            }
        }
        return tick;
    }

    private long minTicks(@Nullable Tick tick) {
        double seconds = fields.quantity("min_segment", TIME, NOT_NEGATIVE, 0);
        if (tick == null || Double.isNaN(seconds)) {
            return 1;
        } else if (seconds / tick.seconds() > Integer.MAX_VALUE) {
            fields.refuse("min_segment", "more than the limit of " + Integer.MAX_VALUE + " ticks");
            return 1;
        }
        return Math.max(1, (long) Math.ceil(Quantities.snapped(seconds / tick.seconds())));
    }

    private Dds dds(Fields dds, @Nullable Tick tick) {
        double clock = dds.quantity("clock", FREQUENCY, POSITIVE);
        int bits = (int) dds.count("frequency_bits", 1, Long.SIZE);
        double clocks = tick == null ? Double.NaN : Quantities.snapped(clock * tick.seconds());
        if (!Double.isNaN(clocks) && (clocks != Math.rint(clocks) || clocks < 1 || clocks > (double) MAX_COUNT)) {
            refuseTick(
                    dds,
                    "clock",
                    "a tick must be a whole number of the DDS's clocks, but it is " + Show.number(clocks));
        }
        return new Dds((long) clocks, bits);
    }

    /** Reports that the tick and another key disagree, at whichever the user wrote. */
    private void refuseTick(Fields section, String key, String problem) {
        Node other = section.get(key);
        if (other != null && Profiles.isBuiltIn(other.source())) {
            fields.refuse(fields.has("tick") ? "tick" : "sample_rate", problem);
        } else {
            section.refuse(key, problem);
        }
    }

    private List<RfPath.Point> response() {
        Node table = fields.get("amplitude_table");
        if (table == null || table.isNull()) {
            return List.of();
        }
        List<RfPath.Point> points = new ArrayList<>();
        RfPath.Point last = new RfPath.Point(0, 0);
        for (Node item : values.items(table, "amplitude_table")) {
            Fields row = values.fields(item, "a row of amplitude_table", List.of("amplitude", "rabi"));
            RfPath.Point point = new RfPath.Point(
                    row.quantity("amplitude", NUMBER, Range.FRACTION), row.quantity("rabi", FREQUENCY, NOT_NEGATIVE));
            if (points.isEmpty() && point.equals(last)) {
                continue;
            } else if (point.amplitude() <= last.amplitude()) {
                row.refuse("amplitude", "must rise from row to row, starting above 0");
            } else if (point.rabiHz() <= last.rabiHz()) {
                row.refuse("rabi", "must rise from row to row; end the table where the amplifier saturates");
            }
            points.add(point);
            last = point;
        }
        if (points.isEmpty() && table instanceof Node.Items) {
            fields.refuse("amplitude_table", "needs a row with an amplitude above 0");
        }
        return points;
    }

    private Limits limits() {
        Fields limits = fields.section("limits", LIMITS);
        Limits none = Limits.NONE;
        if (!limits.has("duty_window")) {
            limits.refuse("max_duty", "needs a duty_window beside it, the time over which the duty is taken");
        } else if (!limits.has("max_duty")) {
            limits.refuse("duty_window", "limits nothing without a max_duty beside it");
        }
        Limits result = new Limits(
                limits.quantity("max_offset", FREQUENCY, NOT_NEGATIVE, none.maxOffsetHz()),
                limits.quantity("max_pulse", TIME, POSITIVE, none.maxPulseSeconds()),
                limits.quantity("max_duty", NUMBER, POSITIVE_FRACTION, none.maxDuty()),
                limits.quantity("duty_window", TIME, POSITIVE, none.dutyWindowSeconds()),
                limits.quantity("max_amplitude", NUMBER, POSITIVE_FRACTION, none.maxAmplitude()),
                limits.quantity("min_carrier", FREQUENCY, NOT_NEGATIVE, none.minCarrierHz()),
                limits.quantity("max_carrier", FREQUENCY, POSITIVE, none.maxCarrierHz()));
        if (result.minCarrierHz() > result.maxCarrierHz()) {
            limits.refuse("min_carrier", "is above max_carrier, " + Show.hertz(result.maxCarrierHz()));
        }
        return result;
    }

    private @Nullable Awg awg(@Nullable Tick tick) {
        Fields awg = fields.section("awg", List.of("driver", "memory", "max_rate"));
        if (!awg.exists()) {
            return null;
        }
        double maxRate = awg.quantity("max_rate", FREQUENCY, POSITIVE);
        if (tick != null && Quantities.snapped(maxRate * tick.seconds()) < 1) {
            refuseTick(
                    awg,
                    "max_rate",
                    "the sample rate, " + Show.hertz(1 / tick.seconds()) + ", is above the AWG's max_rate, "
                            + Show.hertz(maxRate));
        }
        return new Awg(Objects.requireNonNullElse(awg.text("driver"), ""), awg.count("memory", 1, MAX_COUNT), maxRate);
    }
}
