package io.spinseq.internal.sequence.shape;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Origin;
import io.spinseq.internal.input.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The lines of a shape file, the numbers in them however they are spelled, and the mistakes found so far. */
final class ShapeText {
    /** What stands in a column of a row. Lines and columns count from 1. */
    record Cell(String text, int line, int column) {}

    private static final Pattern NUMBER = Pattern.compile("[+-]?+(?:\\d++[.,]?+\\d*+|[.,]\\d++)(?:[eE][+-]?+\\d++)?+");
    private static final int LONGEST_NUMBER = 400;

    private final Source source;
    private final List<String> lines;
    private final Mistakes mistakes = new Mistakes();

    ShapeText(Source source) {
        this.source = source;
        lines = source.text().lines().limit(2L * ShapeFile.MAX_ROWS + 1).toList();
        if (lines.size() > 2 * ShapeFile.MAX_ROWS) {
            throw tooManyRows(lines.size());
        }
    }

    int lineCount() {
        return lines.size();
    }

    /** Returns a line, counted from 1, up to the mark that starts a comment. */
    String line(int number, String commentMark) {
        String line = lines.get(number - 1);
        int comment = line.indexOf(commentMark);
        return comment < 0 ? line : line.substring(0, comment);
    }

    /**
     * Splits a row at blanks and semicolons, and at each comma that cannot be a decimal comma: one that is not between
     * two digits, or any in a row with a decimal point and no semicolon. A column left empty before a number is an
     * empty cell, so that the number is not taken for that column's.
     */
    static List<Cell> cells(String row, int line) {
        boolean noDecimalCommas = row.indexOf('.') >= 0 && row.indexOf(';') < 0;
        List<Cell> cells = new ArrayList<>(4);
        int start = 0;
        int marks = 1;
        // A sixth cell would say no more than the fifth: that there are too many.
        for (int i = 0; i <= row.length() && cells.size() < 5; i++) {
            char c = i < row.length() ? row.charAt(i) : ' ';
            boolean separates = c == ',' && (noDecimalCommas || !isDigit(row, i - 1) || !isDigit(row, i + 1));
            if (separates || c == ';' || Character.isWhitespace(c)) {
                if (i > start) {
                    if (marks > 1) {
                        cells.add(new Cell("", line, start));
                    }
                    cells.add(new Cell(row.substring(start, i), line, start + 1));
                    marks = 0;
                }
                marks += Character.isWhitespace(c) ? 0 : 1;
                start = i + 1;
            }
        }
        return cells;
    }

    /** Returns a cell's number, or NaN after noting the mistake. */
    double number(Cell cell, String what) {
        String text = cell.text();
        if (text.length() <= LONGEST_NUMBER && NUMBER.matcher(text).matches()) {
            double value = Double.parseDouble(text.replace(',', '.'));
            if (Double.isFinite(value)) {
                return value + 0.0; // Pbox writes -0.00.
            }
        }
        mistake(
                cell,
                what + (text.isEmpty() ? " is missing" : " '" + Mistakes.brief(text) + "' is not a finite number"));
        return Double.NaN;
    }

    /** Returns whether a line feed follows this line, which shows that it was written to its end. */
    boolean isWhole(int line) {
        return line < lines.size() || source.text().endsWith("\n");
    }

    void mistake(Cell cell, String cause) {
        mistake(cell.line(), cell.column(), cause);
    }

    void mistake(int line, int column, String cause) {
        mistakes.add(source, Math.max(1, line), column, cause);
    }

    void throwMistakes() {
        mistakes.throwIfAny();
    }

    InvalidInputException tooManyRows(int line) {
        return new InvalidInputException(
                new Origin(source.name(), line, 1) + ": a shape may have at most " + ShapeFile.MAX_ROWS + " rows");
    }

    private static boolean isDigit(String row, int index) {
        return index >= 0 && index < row.length() && row.charAt(index) >= '0' && row.charAt(index) <= '9';
    }
}
