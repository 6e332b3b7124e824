package io.spinseq.lab;

import io.spinseq.testing.BlochOde;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** An exported segment table, read and propagated with none of the product's code. */
record Table(List<Row> rows) {
    /** The step is −1 in a device's record. {@code more} has the markers, then any columns for the device's own output. */
    record Row(
            int step, double start, double seconds, double amplitude, double phase, double offset, List<Double> more) {
        double end() {
            return start + seconds;
        }

        double centre() {
            return start + seconds / 2;
        }

        boolean isHigh(int line) {
            return (more.get(0).intValue() >> line & 1) == 1;
        }
    }

    /** An unbroken stretch of time, in seconds. */
    record Span(double start, double end) {
        double centre() {
            return (start + end) / 2;
        }
    }

    static Table read(Path csv) {
        try {
            return new Table(
                    Files.readAllLines(csv).stream().skip(1).map(Table::row).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Rotation turn(double x, double y, double z, double degrees) {
        return new Rotation(new Vector3D(x, y, z), Math.toRadians(degrees), RotationConvention.VECTOR_OPERATOR);
    }

    /** Returns the angle from one phase to another, within ±π. */
    static double apart(double fromRad, double toRad) {
        return Math.IEEEremainder(toRad - fromRad, 2 * Math.PI);
    }

    List<Row> pulses() {
        return rows.stream().filter(row -> row.amplitude > 0).toList();
    }

    double seconds() {
        return rows.isEmpty() ? 0 : rows.get(rows.size() - 1).end();
    }

    List<Span> rf() {
        return spans(row -> row.amplitude > 0);
    }

    List<Span> high(int line) {
        return spans(row -> row.isHigh(line));
    }

    /** Returns the rotation of a spin with coupling 1 on resonance. */
    Rotation rotation() {
        return rotation(Experiment.RABI, 0);
    }

    Rotation rotation(double rabiHz, double detuningHz) {
        BlochOde spin = new BlochOde(rabiHz, detuningHz, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        return new Rotation(
                Vector3D.PLUS_I,
                Vector3D.PLUS_K,
                new Vector3D(evolve(spin, Vector3D.PLUS_I.toArray())),
                new Vector3D(evolve(spin, Vector3D.PLUS_K.toArray())));
    }

    double[] evolve(BlochOde spin, double[] start) {
        double[] state = start;
        for (Row row : rows) {
            state = spin.evolve(state, row.seconds, row.amplitude, row.phase, row.offset);
        }
        return state;
    }

    private List<Span> spans(Predicate<Row> within) {
        List<Span> spans = new ArrayList<>();
        boolean open = false;
        for (Row row : rows) {
            boolean inside = within.test(row);
            if (inside) {
                spans.add(new Span(open ? spans.remove(spans.size() - 1).start : row.start, row.end()));
            }
            open = inside;
        }
        return spans;
    }

    private static Row row(String line) {
        List<Double> cells = Arrays.stream(line.split(",", -1))
                .map(cell -> cell.isEmpty() ? -1 : Double.parseDouble(cell))
                .toList();
        return new Row(
                cells.get(0).intValue(),
                cells.get(1),
                cells.get(2),
                cells.get(3),
                cells.get(4),
                cells.get(5),
                cells.subList(6, cells.size()));
    }
}
