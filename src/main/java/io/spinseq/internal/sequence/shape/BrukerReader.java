package io.spinseq.internal.sequence.shape;

import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.sequence.shape.ShapeFile.Row;
import io.spinseq.internal.sequence.shape.ShapeText.Cell;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads TopSpin's JCAMP-DX shapes and XWIN-NMR's older text shapes: rows of per cent and degrees, equally long. */
final class BrukerReader {
    private static final String COMMENT = "$$";
    private static final String OLD_HEADER = "RFVERSION_F";
    private static final Set<String> OWN_LABELS = Set.of("TITLE", "JCAMPDX", "NPOINTS", "XYPOINTS", "XYDATA");
    private static final Pattern IGNORED_IN_LABELS = Pattern.compile("[\\s_-]");
    private static final Pattern PAIRS = Pattern.compile("(?:\\(XY\\.\\.XY(?:\\.\\.)?\\))?", Pattern.CASE_INSENSITIVE);
    private static final double HIGHEST_PERCENT = 102;

    private enum Part {
        HEADER,
        ROWS,
        ENDED
    }

    private final ShapeText text;
    private final List<Row> rows = new ArrayList<>();
    private Part part = Part.HEADER;
    private boolean needsEnd = true;
    private int lastRowLine;
    private @Nullable Cell statedCount;

    private BrukerReader(ShapeText text) {
        this.text = text;
    }

    static boolean recognises(ShapeText text) {
        for (int number = 1; number <= text.lineCount(); number++) {
            String line = text.line(number, COMMENT).strip();
            String label = line.startsWith("##") ? label(line) : "";
            // In a Varian file "## title = ..." is a comment.
            boolean own = OWN_LABELS.contains(label) && !line.startsWith("## ") && line.contains("=");
            if (own || label.startsWith("XYPOINTS") || line.equalsIgnoreCase(OLD_HEADER)) {
                return true;
            }
        }
        return false;
    }

    static List<Row> read(ShapeText text) {
        BrukerReader reader = new BrukerReader(text);
        for (int number = 1; number <= text.lineCount(); number++) {
            if (!reader.readLine(text.line(number, COMMENT), number)) {
                return List.of();
            }
        }
        reader.checkComplete();
        return reader.rows;
    }

    /** Returns false if nothing after this line can be understood. */
    private boolean readLine(String line, int number) {
        String content = line.strip();
        if (content.startsWith("##")) {
            return readLabel(line, number);
        } else if (part == Part.HEADER) {
            // Any other line here continues the value above it, as the arrays of TopSpin 4 do.
            if (content.equalsIgnoreCase(OLD_HEADER)) {
                part = Part.ROWS;
                needsEnd = false;
            }
            return true;
        }
        List<Cell> cells = ShapeText.cells(line, number);
        if (cells.isEmpty()) {
            return true;
        } else if (part == Part.ENDED) {
            text.mistake(cells.get(0), "there is more after ##END");
            return false;
        }
        if (rows.size() == ShapeFile.MAX_ROWS) {
            throw text.tooManyRows(number);
        }
        rows.add(row(cells));
        lastRowLine = number;
        return true;
    }

    private boolean readLabel(String line, int number) {
        int equals = line.indexOf('=');
        String value = equals < 0 ? "" : line.substring(equals + 1).strip();
        Cell cell = new Cell(value, number, equals < 0 ? 1 : line.indexOf(value, equals + 1) + 1);
        switch (label(line.strip())) {
            case "NPOINTS" -> {
                if (statedCount != null && !statedCount.text().equals(value)) {
                    text.mistake(cell, "NPOINTS was already given, on line " + statedCount.line());
                }
                statedCount = value.isEmpty() ? statedCount : cell;
            }
            case "XYPOINTS" -> {
                if (part != Part.HEADER) {
                    text.mistake(number, 1, "a second shape starts here; a file may hold only one");
                    return false;
                } else if (!PAIRS.matcher(value.replace(" ", "")).matches()) {
                    text.mistake(cell, "XYPOINTS '" + Mistakes.brief(value) + "' is not (XY..XY)");
                    return false;
                }
                part = Part.ROWS;
            }
            case "XYDATA" -> {
                text.mistake(number, 1, "XYDATA holds a gradient shape or a spectrum; an RF shape has XYPOINTS");
                return false;
            }
            case "END" -> part = part == Part.HEADER ? part : Part.ENDED;
            default -> {}
        }
        return true;
    }

    private Row row(List<Cell> found) {
        List<Cell> cells = found.size() == 1 ? splitAtOnlyComma(found.get(0)) : found;
        Cell first = cells.get(0);
        if (cells.size() != 2) {
            boolean commas = cells.size() == 1 && first.text().contains(",");
            text.mistake(
                    first,
                    commas
                            ? "decimal commas cannot be told from the comma between amplitude and phase;"
                                    + " put a blank after that one"
                            : "a row needs two numbers, the amplitude in per cent and the phase in degrees");
            return new Row(0, 0, 1);
        }
        double percent = text.number(first, "the amplitude");
        if (percent > HIGHEST_PERCENT) {
            text.mistake(first, "the amplitude " + Show.number(percent) + " is over the full scale of 100 %");
        } else if (percent < 0) {
            text.mistake(first, "the amplitude " + Show.number(percent) + " is negative; add 180 to the phase instead");
        }
        return new Row(percent / 100, text.number(cells.get(1), "the phase"), 1);
    }

    /** A row has two columns, so the only comma of {@code 100,90} parts them. */
    private static List<Cell> splitAtOnlyComma(Cell cell) {
        int comma = cell.text().indexOf(',');
        if (comma < 0 || comma != cell.text().lastIndexOf(',')) {
            return List.of(cell);
        }
        return List.of(
                new Cell(cell.text().substring(0, comma), cell.line(), cell.column()),
                new Cell(cell.text().substring(comma + 1), cell.line(), cell.column() + comma + 1));
    }

    private void checkComplete() {
        if (part == Part.HEADER) {
            text.mistake(text.lineCount(), 1, "this Bruker shape has no ##XYPOINTS= line before its rows");
            return;
        } else if (rows.isEmpty()) {
            text.mistake(text.lineCount(), 1, "this Bruker shape has no rows");
            return;
        }
        double stated = statedCount == null ? Double.NaN : text.number(statedCount, "NPOINTS");
        if (statedCount != null && !Double.isNaN(stated) && stated != rows.size()) {
            text.mistake(
                    statedCount, "NPOINTS is " + Show.number(stated) + " but the file has " + rows.size() + " rows");
        }
        boolean countedToTheEnd = statedCount != null && text.isWhole(lastRowLine);
        if (needsEnd && part != Part.ENDED && !countedToTheEnd) {
            text.mistake(lastRowLine, 1, "no ##END follows the last row, so the file may have been cut short");
        }
    }

    /** JCAMP-DX compares labels without their case, blanks, dashes and underscores. */
    private static String label(String line) {
        int equals = line.indexOf('=');
        String label = line.substring(2, equals < 0 ? line.length() : equals);
        return IGNORED_IN_LABELS.matcher(label).replaceAll("").toUpperCase(Locale.ROOT);
    }
}
