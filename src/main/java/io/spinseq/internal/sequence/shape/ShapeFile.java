package io.spinseq.internal.sequence.shape;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Source;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A Bruker or Varian pulse shape. Such a file gives neither the pulse's length nor its field, so the caller does. */
public final class ShapeFile {
    static final long MAX_BYTES = 64L << 20;
    static final int MAX_ROWS = 2_000_000;

    /** Bruker's own Q3 peaks at 100.0029 %. An excess this small is the rounding of a peak meant to be full scale. */
    private static final double ROUNDED_FULL_SCALE = 1.001;

    /**
     * A row that is played.
     *
     * @param field a fraction of the file's full scale
     * @param ticks its share of the pulse's length
     */
    record Row(double field, double degrees, int ticks) {}

    private final List<Row> rows;

    private ShapeFile(List<Row> rows) {
        this.rows = rows;
    }

    /**
     * Reads a file, whose format is told from its content.
     *
     * @throws InvalidInputException with all its mistakes
     */
    public static ShapeFile read(Path file) {
        return parse(Source.read(file, MAX_BYTES));
    }

    /** As {@link #read}, from text. */
    public static ShapeFile parse(Source source) {
        ShapeText text = new ShapeText(source);
        List<Row> rows = BrukerReader.recognises(text) ? BrukerReader.read(text) : VarianReader.read(text);
        text.throwMistakes();
        return new ShapeFile(rows);
    }

    /** Returns the pulse of this length, with one segment a row and the file's full scale at {@code amplitude}. */
    public Schedule schedule(double seconds, double amplitude) {
        double tickSeconds =
                seconds / (double) rows.stream().mapToLong(Row::ticks).sum();
        List<Segment> segments = new ArrayList<>(rows.size());
        for (Row row : rows) {
            double field = amplitude * row.field();
            double remainder = row.degrees() % 360;
            double degrees = remainder + (remainder < 0 ? 360 : 0);
            segments.add(new Segment(
                    tickSeconds * row.ticks(),
                    field <= ROUNDED_FULL_SCALE ? Math.min(1, field) : field,
                    Math.toRadians(degrees),
                    0));
        }
        return new Schedule(segments);
    }
}
