package io.spinseq.internal.input;

import io.spinseq.error.InvalidInputException;
import java.util.Arrays;
import java.util.List;

/** Reads quantities from the command line, in the spellings that files allow. */
public final class Quantities {
    static final String ANGULAR =
            "this is an angular frequency, but frequencies count cycles; for 2 pi x 25 kHz, write 25 kHz";

    private Quantities() {}

    /**
     * Returns a quantity such as {@code 25kHz}, {@code 10 µs}, {@code π/2} or {@code 10 %} in seconds, hertz, radians
     * or as a plain number. It is finite, and may be negative.
     *
     * @param what names it in a message, as in {@code --rabi}
     * @throws InvalidInputException if the text is not a quantity of that dimension
     */
    public static double parse(String text, Dimension dimension, String what) {
        return parse(text, dimension, Range.ANY, what);
    }

    /** As {@link #parse(String, Dimension, String)}, and refuses a value outside {@code range}. */
    public static double parse(String text, Dimension dimension, Range range, String what) {
        try {
            Expression typed = Expression.parse(TextFile.plain(text));
            return range.check(inSiUnits(typed, typed.evaluate(Scope.EMPTY), dimension));
        } catch (BadValue e) {
            throw new InvalidInputException(Mistakes.about(what, text, e.problem()), e);
        }
    }

    /**
     * Returns exactly {@code count} quantities, which may stand in brackets. Commas part them; where that gives too
     * many because some are decimal commas, semicolons do, or commas with a space after them.
     */
    public static double[] parseList(String text, int count, Dimension dimension, String what) {
        String list = TextFile.plain(text).strip();
        if (list.startsWith("[") && list.endsWith("]")) {
            list = list.substring(1, list.length() - 1).strip();
        }
        for (String separator : List.of(";", ", ", ",", " +")) {
            String[] items = list.split(separator, -1);
            if (items.length == count) {
                return Arrays.stream(items)
                        .mapToDouble(item -> parse(item.strip(), dimension, what))
                        .toArray();
            }
        }
        String hint = list.split(",", -1).length > count ? "; beside a decimal comma, put a space after those" : "";
        throw new InvalidInputException(
                Mistakes.about(what, text, "expected " + count + " values with commas between" + hint));
    }

    /**
     * Returns the number of {@code value}, which is what {@code typed} came to.
     *
     * @throws BadValue if it is not of that dimension, or is an angular frequency
     */
    static double inSiUnits(Expression typed, Value value, Dimension dimension) {
        if (dimension == Dimension.FREQUENCY && value.is(dimension) && value.pi() > 0 && value.angle() == 0) {
            throw new BadValue(ANGULAR);
        } else if (!value.is(dimension)
                && typed instanceof Expression.Operation fraction
                && fraction.operator() == '/'
                && fraction.left() instanceof Expression.Literal top
                && top.value().is(Dimension.NUMBER)
                && value.number() != 0
                && dimension != Dimension.NUMBER
                && top.value().over(value).is(dimension)) {
            throw new BadValue("this divides by " + dimension.noun()
                    + "; write a fraction of a unit as in (1/2) ms, (1/4) turn or pi/2");
        }
        return value.as(dimension);
    }

    /** Returns whether an expression would read {@code text} as the name of a parameter. */
    public static boolean isName(String text) {
        try {
            return isWord(text) && Expression.parse(text) instanceof Expression.Name;
        } catch (BadValue e) {
            return false;
        }
    }

    static boolean isWord(String text) {
        return !text.isEmpty()
                && !Character.isDigit(text.charAt(0))
                && text.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '_');
    }

    /** Returns the whole number that {@code x} misses only by rounding, as 300 µs / 100 µs misses 3; else x. */
    public static double snapped(double x) {
        double whole = Math.rint(x);
        return Math.abs(x - whole) <= Math.min(1e-3, 1e-13 * Math.abs(whole)) ? whole : x;
    }
}
