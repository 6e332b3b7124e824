package io.spinseq.internal.sequence;

import io.spinseq.error.CancelledException;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Value;
import io.spinseq.internal.input.Values;
import io.spinseq.internal.sequence.Sequence.Parameter;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The points of a sequence file. Each is read from the file's nodes on demand, sharing the steps that do not vary. */
final class FileSweep implements Sweep {
    /** The most values that checking a sweep may work out: its points times the values that are read at each. */
    static final long MAX_WORK = 30_000_000;

    private record Single(Sequence sequence) implements Sweep {
        @Override
        public int points() {
            return 1;
        }

        @Override
        public Sequence at(int point) {
            Objects.checkIndex(point, 1);
            return sequence;
        }
    }

    private final Mapping root;
    private final Parameters parameters;
    private final List<Axis> axes = new ArrayList<>();
    private final Memo memo = new Memo();
    private int points = 1;

    private FileSweep(Mapping root, Parameters parameters) {
        this.root = root;
        this.parameters = parameters;
    }

    /**
     * Reads a file at each of its points. The result is of use only if no mistakes have been noted.
     *
     * @throws InvalidInputException with all mistakes so far, if one of them ends the reading
     */
    static Sweep read(Mapping root, Map<String, String> set, Mistakes mistakes) {
        FileSweep sweep = new FileSweep(root, Parameters.read(root, set, mistakes));
        sweep.readAxes(mistakes);
        List<Parameter> swept = sweep.swept(0);
        Point start = sweep.point(swept, mistakes);
        Sequence first = new SequenceReader(root, start, sweep.memo).read(swept);
        sweep.checkUse(start, mistakes);
        sweep.memo.close();
        sweep.checkLaterPoints(mistakes);
        mistakes.circumstance(String::new);
        return sweep.points == 1 ? new Single(first) : sweep;
    }

    @Override
    public int points() {
        return points;
    }

    @Override
    public Sequence at(int point) {
        List<Parameter> swept = swept(Objects.checkIndex(point, points));
        return new SequenceReader(root, point(swept, new Mistakes()), memo).read(swept);
    }

    private void readAxes(Mistakes mistakes) {
        Values values = new Point(parameters, Map.of(), mistakes).values();
        for (Pair entry : parameters.swept().values()) {
            Axis axis = Axis.read(entry, parameters.declared(entry.name()), values);
            if (axis != null && (long) points * axis.size() > Axis.MAX_POINTS) {
                mistakes.add(
                        entry.key(),
                        "sweep",
                        "this makes " + (long) points * axis.size() + " points, more than the limit of "
                                + Axis.MAX_POINTS);
                throw mistakes.failure();
            } else if (axis != null) {
                axes.add(axis);
                points *= axis.size();
            }
        }
    }

    /** Sweeping {@code rabi} looks as if it swept the drive's, and would give the same shot at every point. */
    private void checkUse(Point start, Mistakes mistakes) {
        for (Pair entry : parameters.swept().values()) {
            String name = entry.name();
            if (SequenceReader.DRIVE.contains(name) && !start.hasUsed(name) && !mistakes.any()) {
                mistakes.add(
                        entry.key(),
                        "sweep",
                        "nothing uses this parameter; to sweep the drive, write '" + name + ": " + name + "' in it");
            }
        }
    }

    private void checkLaterPoints(Mistakes mistakes) {
        for (int index = 1; index < points; index++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancelledException("interrupted while checking the sweep");
            }
            List<Parameter> swept = swept(index);
            mistakes.circumstance(() -> " (at " + describe(swept) + ")");
            Point point = point(swept, mistakes);
            new SequenceReader(root, point, memo).read(swept);
            if (point.work() * points > MAX_WORK) {
                mistakes.circumstance(String::new);

                mistakes.add(
                        Objects.requireNonNull(root.get("sweep")),
                        "the sweep has " + points + " points with " + point.work()
                                + " values to work out at each, more than the limit of " + MAX_WORK + " in all");
                return;
            }
        }
    }

    private static String describe(List<Parameter> swept) {
        StringJoiner text = new StringJoiner(", ");
        for (Parameter parameter : swept) {
            text.add(parameter.name() + " = " + Show.quantity(parameter.value(), parameter.unit()));
        }
        return text.toString();
    }

    private Point point(List<Parameter> here, Mistakes mistakes) {
        Map<String, @Nullable Value> swept = new HashMap<>();
        for (String name : parameters.swept().keySet()) {
            swept.put(name, null);
        }
        for (int i = 0; i < axes.size(); i++) {
            swept.put(
                    axes.get(i).name(),
                    Value.of(here.get(i).value(), axes.get(i).dimension()));
        }
        return new Point(parameters, swept, mistakes);
    }

    private List<Parameter> swept(int index) {
        Parameter[] swept = new Parameter[axes.size()];
        int rest = index;
        for (int i = swept.length - 1; i >= 0; i--) {
            Axis axis = axes.get(i);
            swept[i] = new Parameter(
                    axis.name(),
                    axis.values().applyAsDouble(rest % axis.size()),
                    axis.dimension().unit());
            rest /= axis.size();
        }
        return List.of(swept);
    }
}
