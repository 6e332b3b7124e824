package io.spinseq.internal.input;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A unit as people type it.
 *
 * @param decade its power of ten, which joins the number's own exponent so that the conversion rounds only once
 * @param factor what is left of its size in SI units
 */
record Unit(Dimension dimension, int decade, double factor) {
    static final Unit RADIAN = new Unit(Dimension.ANGLE, 0, 1);

    private static final List<String> USUAL =
            List.of("s", "ms", "us", "ns", "ps", "min", "Hz", "kHz", "MHz", "GHz", "deg", "rad", "turn", "ppm");
    private static final Map<String, Unit> BY_LOWER_CASE = table();

    /**
     * Returns the unit of this spelling, or null if there is none.
     *
     * @throws BadValue if it might be either of two
     */
    static @Nullable Unit named(String name) {
        String lower = name.toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u');
        if (name.equals("mHz")) {
            return new Unit(Dimension.FREQUENCY, -3, 1);
        } else if (lower.equals("mhz") && name.charAt(0) == 'm') {
            throw new BadValue("the unit '" + name + "' is ambiguous; write MHz for megahertz or mHz for millihertz");
        } else if (name.equals("Ms")) {
            throw new BadValue("the unit 'Ms' is ambiguous, as M means mega; write ms for milliseconds");
        }
        return BY_LOWER_CASE.get(lower);
    }

    static String suggestion(String name) {
        return Nearest.hint(name, USUAL, "units");
    }

    Value one() {
        return Value.of(Double.parseDouble("1e" + decade) * factor, dimension);
    }

    private static Map<String, Unit> table() {
        Map<String, Unit> units = new HashMap<>();
        String[] shortTimes = {"", "m", "u", "n", "p"};
        String[] longTimes = {"", "milli", "micro", "nano", "pico"};
        String[] shortRates = {"", "k", "m", "g", "t"};
        String[] longRates = {"", "kilo", "mega", "giga", "tera"};
        for (int i = 0; i < shortTimes.length; i++) {
            Unit time = new Unit(Dimension.TIME, -3 * i, 1);
            add(units, time, shortTimes[i], "s", "sec", "secs");
            add(units, time, longTimes[i], "sec", "second", "seconds");
            Unit rate = new Unit(Dimension.FREQUENCY, 3 * i, 1);
            add(units, rate, shortRates[i], "hz", "sps", "sa/s");
            add(units, rate, longRates[i], "hertz");
            if (i > 0) {
                add(units, rate, shortRates[i], "S/s");
            }
        }
        add(units, new Unit(Dimension.TIME, 0, 60), "", "min", "minute", "minutes");
        add(units, RADIAN, "", "rad", "radian", "radians");
        add(units, new Unit(Dimension.ANGLE, -3, 1), "", "mrad");
        add(units, new Unit(Dimension.ANGLE, 0, Math.PI / 180), "", "deg", "degree", "degrees", "°", "º", "˚");
        add(units, new Unit(Dimension.ANGLE, 0, 2 * Math.PI), "", "turn", "turns");
        add(units, new Unit(Dimension.NUMBER, -2, 1), "", "%", "percent");
        add(units, new Unit(Dimension.NUMBER, -6, 1), "", "ppm");
        return units;
    }

    private static void add(Map<String, Unit> units, Unit unit, String prefix, String... names) {
        for (String name : names) {
            units.put(prefix + name.toLowerCase(Locale.ROOT), unit);
        }
    }
}
