package io.spinseq.internal.figures;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * One entry of a figure's legend.
 *
 * @param points (x, y) on a chart, or (x, y, z) on the unit sphere
 * @param joined drawn as a line; if not, as dots
 */
record Curve(String label, List<double[]> points, boolean joined) {
    /** Returns the line through {@code point} at evenly spaced arguments from 0 to {@code end}. */
    static Curve line(String label, double end, int steps, DoubleFunction<double[]> point) {
        return new Curve(
                label,
                IntStream.rangeClosed(0, steps)
                        .mapToObj(i -> point.apply(end * i / steps))
                        .toList(),
                true);
    }
}
