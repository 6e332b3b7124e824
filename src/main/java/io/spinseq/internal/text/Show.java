package io.spinseq.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes quantities for people, the same in every locale and in ASCII. */
public final class Show {
    private static final MathContext DIGITS = new MathContext(8, RoundingMode.HALF_EVEN);

    private Show() {}

    /** Returns a time to eight digits, as in {@code 26.457513 us}. */
    public static String seconds(double seconds) {
        return scaled(seconds, -12, "ps", "ns", "us", "ms", "s");
    }

    /** Returns a frequency to eight digits, as in {@code -28.347335 kHz}. */
    public static String hertz(double hertz) {
        return scaled(hertz, 0, "Hz", "kHz", "MHz", "GHz", "THz");
    }

    /** Returns an angle in degrees. */
    public static String degrees(double radians) {
        return number(Math.toDegrees(radians)) + " deg";
    }

    /** Returns a fraction in per cent, to four digits. */
    public static String percent(double fraction) {
        return plain(fraction * 100, new MathContext(4, RoundingMode.HALF_EVEN)) + " %";
    }

    /** Returns an infidelity to three digits, as in {@code 1.62e-03}. */
    public static String infidelity(double value) {
        return String.format(Locale.ROOT, "%.2e", value);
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

    private static String scaled(double value, int lowestPower, String... units) {
        if (value == 0 || !Double.isFinite(value)) {
            return number(value) + " " + units[-lowestPower / 3];
        }
        int power = (int) Math.floor(Math.log10(Math.abs(value) * (1 + 5e-9)));
        int unit = Math.max(0, Math.min(units.length - 1, Math.floorDiv(power - lowestPower, 3)));
        return number(value / Math.pow(10, lowestPower + 3 * unit)) + " " + units[unit];
    }

    private static String plain(double value, MathContext digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, digits).stripTrailingZeros();
        boolean moderate = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);
        return moderate ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
    }
}
