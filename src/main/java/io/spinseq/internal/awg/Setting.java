package io.spinseq.internal.awg;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * Something that is set, and later read back.
 *
 * @param header the command, and with a question mark the query
 * @param value as sent
 * @param confirms whether a reply says that it holds
 */
record Setting(String header, String value, Predicate<String> confirms) {
    /** An instrument's way of writing infinity. */
    private static final double INFINITE = 9.9e37;

    private static final MathContext DIGITS = new MathContext(15, RoundingMode.HALF_EVEN);

    /** Returns a keyword, which the reply may quote or give in its long form. */
    static Setting word(String header, String word) {
        return new Setting(
                header,
                word,
                reply -> reply.replace("\"", "").toUpperCase(Locale.ROOT).startsWith(word));
    }

    static Setting onOff(String header, boolean on) {
        List<String> forms = on ? List.of("ON", "1", "+1") : List.of("OFF", "0", "+0");
        return new Setting(header, forms.get(0), reply -> forms.contains(reply.toUpperCase(Locale.ROOT)));
    }

    /** Returns a number that must read back to within a fraction of itself. */
    static Setting number(String header, double value, double tolerance) {
        return new Setting(
                header,
                new BigDecimal(value, DIGITS).stripTrailingZeros().toPlainString(),
                reply -> isNear(reply, value, tolerance));
    }

    static Setting infinite(String header) {
        return new Setting(header, "INF", reply -> reply.startsWith("INF") || isNear(reply, INFINITE, 0.01));
    }

    static boolean isNear(String reply, double value, double tolerance) {
        try {
            return Math.abs(Double.parseDouble(reply) - value) <= tolerance * Math.abs(value);
        } catch (NumberFormatException e) {
            return false;
        }
    }

    void apply(Scpi scpi) {
        scpi.send(header + " " + value);
    }

    void confirm(Scpi scpi) {
        String reply = scpi.query(header + "?");
        if (!confirms.test(reply)) {
            throw scpi.failure(header + " was set to " + value + " but reads back as '" + reply + "'");
        }
    }
}
