package io.spinseq.internal.report;

import io.spinseq.internal.sequence.Sequence.Parameter;
import io.spinseq.internal.sequence.Sweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Picks the points of a sweep that a page has room for, ordered so that the first few already span it. */
final class SweepOrder {
    private static final int MOST_ON_A_LINE = 4096;
    private static final int MOST_IN_A_ROW = 128;
    private static final int MOST_POINTS = MOST_IN_A_ROW * MOST_IN_A_ROW;

    private SweepOrder() {}

    static List<Integer> of(Sweep sweep) {
        int length = rowLength(sweep);
        int rows = sweep.points() / length;
        List<Integer> columns = spread(length, Math.min(MOST_ON_A_LINE, Math.max(MOST_IN_A_ROW, MOST_POINTS / rows)));
        List<Integer> points = new ArrayList<>();
        for (int row : spread(rows, Math.min(MOST_ON_A_LINE, MOST_POINTS / columns.size()))) {
            columns.forEach(column -> points.add(row * length + column));
        }
        return points;
    }

    /** Returns for how many points at a time only the last parameter changes. */
    private static int rowLength(Sweep sweep) {
        List<Parameter> first = allButLast(sweep, 0);
        return IntStream.range(1, sweep.points())
                .filter(length -> sweep.points() % length == 0
                        && !allButLast(sweep, length).equals(first))
                .findFirst()
                .orElse(sweep.points());
    }

    private static List<Parameter> allButLast(Sweep sweep, int point) {
        List<Parameter> parameters = sweep.at(point).parameters();
        return parameters.subList(0, Math.max(0, parameters.size() - 1));
    }

    /** Returns evenly spaced numbers below {@code count}: the ends, and then those that halve the gaps. */
    private static List<Integer> spread(int count, int most) {
        int taken = Math.min(count, most);
        return IntStream.range(0, taken)
                .boxed()
                .sorted(Comparator.comparingInt(
                        i -> i == taken - 1 ? -Integer.SIZE : -Integer.numberOfTrailingZeros(i)))
                .map(i -> (int) ((long) i * (count - 1) / Math.max(1, taken - 1)))
                .toList();
    }
}
