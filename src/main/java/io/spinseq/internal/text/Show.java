package io.spinseq.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes quantities for people, the same in every locale and in ASCII. */
public final class Show {
    private static final int DIGITS = 8;
    private static final String[] TIME_UNITS = {" ps", " ns", " us", " ms", " s"};
    private static final String[] FREQUENCY_UNITS = {" Hz", " kHz", " MHz", " GHz", " THz"};

    private Show() {}

    /** Returns a time to eight digits, as in {@code 26.457513 us}. */
    public static String seconds(double seconds) {
        return seconds(seconds, DIGITS);
    }

    /** Returns a time to at most 15 digits. */
    public static String seconds(double seconds, int digits) {
        return scaled(seconds, digits, -12, TIME_UNITS);
    }

    /** Returns a frequency to eight digits, as in {@code -28.347335 kHz}. */
    public static String hertz(double hertz) {
        return scaled(hertz, DIGITS, 0, FREQUENCY_UNITS);
    }

    /** Returns an angle in degrees. */
    public static String degrees(double radians) {
        return number(Math.toDegrees(radians)) + " deg";
    }

    /** Returns a fraction in per cent, to four digits. */
    public static String percent(double fraction) {
        return plain(fraction * 100, 4) + " %";
    }

    /** Returns an infidelity to three digits, as in {@code 1.62e-03}. */
    public static String infidelity(double value) {
        if (!(value > 1e-99 && value < 1)) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        // The same text, some fifty times faster: a timeline may have 100,000 rows.
        int power = (int) Math.floor(Math.log10(value / 0.9995));
        long digits = Math.max(100, Math.round(value * Math.pow(10, 2 - power)));
        return new StringBuilder()
                .append(digits)
                .insert(1, '.')
                .append(power < 0 ? "e-" : "e+")
                .append(-power / 10)
                .append(-power % 10)
                .toString();
    }

    /** Returns a number to eight digits. */
    public static String number(double value) {
        return plain(value, DIGITS);
    }

    /** Returns a value in {@code s}, {@code Hz} or {@code rad}; with any other unit, the number alone. */
    public static String quantity(double value, String unit) {
        return switch (unit) {
            case "s" -> seconds(value);
            case "Hz" -> hertz(value);
            case "rad" -> degrees(value);
            default -> number(value);
        };
    }

    /** Returns a user's text with its control characters replaced, so that it cannot steer a terminal. */
    public static String text(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (Character.isISOControl(chars[i])) {
                chars[i] = ' ';
            }
        }
        return new String(chars);
    }

    private static String scaled(double value, int digits, int lowestPower, String[] units) {
        if (value == 0 || !Double.isFinite(value)) {
            return number(value).concat(units[-lowestPower / 3]);
        }
        int power = (int) Math.floor(Math.log10(Math.abs(value) * (1 + 5 * Math.pow(10, -1 - digits))));
        int unit = Math.max(0, Math.min(units.length - 1, Math.floorDiv(power - lowestPower, 3)));
        return plain(value / Math.pow(10, lowestPower + 3 * unit), digits).concat(units[unit]);
    }

    private static String plain(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        } else if (value == 0) {
            return "0";
        } else if (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e15) {
            BigDecimal rounded = new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN));
            return rounded.stripTrailingZeros().toString().toLowerCase(Locale.ROOT);
        }
        int scale = digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        long unscaled = (long) Math.rint(value * Math.pow(10, scale));
        return BigDecimal.valueOf(unscaled, scale).stripTrailingZeros().toPlainString();
    }
}
