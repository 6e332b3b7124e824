package io.spinseq.internal.report;

import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.text.Show;
import io.spinseq.result.ParameterValue;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Quantities and names as the page writes them, which unlike a terminal is not held to ASCII. */
final class Words {
    private Words() {}

    static String seconds(double seconds) {
        return quantity(seconds, "s");
    }

    /** Returns the sentence that says how far into a shot something was done. */
    static String onlyUntil(double seconds, String done) {
        return "Only the first " + typeset(Show.seconds(seconds, 4)) + " of the shot are " + done + ".";
    }

    static String quantity(double value, String unit) {
        return typeset(Show.quantity(value, unit));
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String decimals(double value, int places) {
        double scale = Math.pow(10, places);
        return String.format(Locale.ROOT, "%." + places + "f", Math.rint(value * scale) / scale + 0.0);
    }

    /** Returns a user's text, cut to a length that a label can have. */
    static String name(String text) {
        return Show.text(Mistakes.brief(text));
    }

    static String settings(List<ParameterValue> parameters) {
        return parameters.stream()
                .map(each -> name(each.name()) + " = " + quantity(each.value(), each.unit()))
                .collect(Collectors.joining(", "));
    }

    /** Returns the sentence that says how much of a list is shown. */
    static String firstOf(long shown, long all, String things) {
        return "Only the first " + count(shown) + " of " + count(all) + " " + things + " are shown.";
    }

    private static String typeset(String quantity) {
        return quantity.replace(" us", " µs").replace(" deg", "°");
    }
}
