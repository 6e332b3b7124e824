package io.spinseq.internal.sequence.shape;

import io.spinseq.internal.sequence.shape.ShapeFile.Row;
import io.spinseq.internal.sequence.shape.ShapeText.Cell;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Varian and Agilent {@code .RF} patterns: rows of phase, amplitude, length and gate. */
final class VarianReader {
    private static final double USUAL_FULL_SCALE = 1023;
    private static final double HIGHEST_OVER_FULL_SCALE = 1.02;
    private static final int LONGEST_ROW = 255;
    private static final int HIGHEST_GATE = 7;
    private static final int TRANSMITTER_GATE = 1;
    private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private record Line(Cell amplitudeCell, double degrees, double amplitude, int ticks, boolean on) {}

    private final ShapeText text;
    private final List<Line> played = new ArrayList<>();
    private double statedFullScale;
    private boolean anyRow;
    private boolean commaIsDecimal;
    private @Nullable Cell doubtfulComma;

    private VarianReader(ShapeText text) {
        this.text = text;
    }

    static List<Row> read(ShapeText text) {
        VarianReader reader = new VarianReader(text);
        for (int number = 1; number <= text.lineCount(); number++) {
            String line = text.line(number, "#");
            List<Cell> cells = ShapeText.cells(line, number);
            if (!cells.isEmpty() && !reader.readRow(line, cells)) {
                return List.of();
            }
        }
        return reader.rows();
    }

    /** Returns false if this is no Varian file at all. */
    private boolean readRow(String line, List<Cell> cells) {
        Cell first = cells.get(0);
        if (!anyRow && "+-.;,0123456789".indexOf(line.strip().charAt(0)) < 0) {
            text.mistake(first, "this is neither a Bruker shape (## labels) nor a Varian one (rows of numbers)");
            return false;
        }
        if (line.contains(",") && commasMayPartColumns(line, cells)) {
            text.mistake(
                    first,
                    "with a comma and no header, this row may be Bruker's amplitude and phase or Varian's phase and"
                            + " amplitude; add ##XYPOINTS and ##END lines to a Bruker shape, or part a Varian one's columns with blanks");
            return false;
        }
        anyRow = true;
        cells.forEach(this::noteComma);
        if (cells.size() > 4) {
            text.mistake(cells.get(4), "a row has at most four numbers: phase, amplitude, length and gate");
        }
        double degrees = text.number(first, "the phase");
        double amplitude = cells.size() > 1 ? amplitude(cells.get(1)) : USUAL_FULL_SCALE;
        int ticks = cells.size() > 2 ? ticks(cells.get(2)) : 1;
        boolean on = cells.size() <= 3 || transmits(cells.get(3));
        if (ticks == 0) {
            statedFullScale = Math.max(statedFullScale, amplitude);
        } else if (played.size() == ShapeFile.MAX_ROWS) {
            throw text.tooManyRows(first.line());
        } else {
            played.add(new Line(cells.get(Math.min(1, cells.size() - 1)), degrees, amplitude, ticks, on));
        }
        return true;
    }

    private static boolean commasMayPartColumns(String line, List<Cell> cells) {
        long inNumbers =
                cells.stream().filter(cell -> cell.text().contains(",")).count();
        return cells.size() == 1 || line.chars().filter(c -> c == ',').count() > inNumbers;
    }

    private void noteComma(Cell cell) {
        if (!commaIsDecimal && cell.text().contains(",")) {
            commaIsDecimal = !MAY_BE_THOUSANDS.matcher(cell.text()).matches();
            doubtfulComma = doubtfulComma == null ? cell : doubtfulComma;
        }
    }

    private double amplitude(Cell cell) {
        double amplitude = text.number(cell, "the amplitude");
        if (amplitude < 0) {
            text.mistake(
                    cell, "the amplitude " + Show.number(amplitude) + " is negative; add 180 to the phase instead");
        }
        return amplitude;
    }

    /** Returns 0 for a row that sets the full scale. The console drops a length's fraction and keeps its low 8 bits. */
    private int ticks(Cell cell) {
        double length = text.number(cell, "the length");
        if (length >= 0 && length < 0.5) {
            return 0;
        } else if (length < 1 || length >= LONGEST_ROW + 1) {
            text.mistake(
                    cell,
                    "the length " + Show.number(length) + " is not from 1 to " + LONGEST_ROW
                            + ", so a console would not play it as written");
        }
        return Math.max(1, (int) length);
    }

    private boolean transmits(Cell cell) {
        double gate = text.number(cell, "the gate");
        if (gate < 0 || gate > HIGHEST_GATE || gate > Math.floor(gate)) {
            text.mistake(cell, "the gate " + Show.number(gate) + " is not a whole number from 0 to " + HIGHEST_GATE);
        }
        return ((int) gate & TRANSMITTER_GATE) != 0;
    }

    private List<Row> rows() {
        if (played.isEmpty()) {
            text.mistake(text.lineCount(), 1, "this shape has no rows to play");
        } else if (doubtfulComma != null && !commaIsDecimal) {
            text.mistake(
                    doubtfulComma,
                    "the comma in '" + doubtfulComma.text()
                            + "' may mark decimals or thousands; write a point, or nothing");
        }
        double fullScale = statedFullScale > 0 ? statedFullScale : USUAL_FULL_SCALE;
        List<Row> rows = new ArrayList<>(played.size());
        for (Line line : played) {
            if (line.amplitude() > fullScale * HIGHEST_OVER_FULL_SCALE) {
                text.mistake(
                        line.amplitudeCell(),
                        "the amplitude " + Show.number(line.amplitude()) + " is over the full scale of "
                                + Show.number(fullScale));
            }
            rows.add(new Row(line.on() ? line.amplitude() / fullScale : 0, line.degrees(), line.ticks()));
        }
        return rows;
    }
}
