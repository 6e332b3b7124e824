package io.spinseq.internal.text;

import java.util.regex.Pattern;

/** Cells of comma-separated files. */
public final class Csv {
    private static final Pattern PLAIN = Pattern.compile("[\\w \\[\\]]*");

    /** A spreadsheet may split a cell at any of these, if it is set up for another separator, and trim what follows. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[\\p{Z} \"]*[=+\\-@＝＋－＠])");

    private Csv() {}

    /** Returns a user's text as a cell that a spreadsheet shows and never evaluates. */
    public static String text(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : '"' + FORMULA.matcher(text).replaceAll("$1'").replace("\"", "\"\"") + '"';
    }
}
