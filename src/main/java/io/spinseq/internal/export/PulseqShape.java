package io.spinseq.internal.export;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A Pulseq shape, kept as runs of equal samples, each a whole number of 1e-7. */
final class PulseqShape {
    private static final int DECIMALS = 7;
    private static final double STEPS_IN_ONE = 1e7;

    private record Run(long value, long count) {}

    private final List<Run> runs = new ArrayList<>();

    /** Returns what the file holds for a value. */
    static double stored(double value) {
        return (double) steps(value) / STEPS_IN_ONE;
    }

    void add(double value, long count) {
        append(runs, steps(value), count);
    }

    /** Returns the shape's lines after its id: compressed, unless that is no shorter. */
    String text() {
        List<Run> differences = new ArrayList<>();
        long last = 0;
        long samples = 0;
        for (Run run : runs) {
            append(differences, run.value - last, 1);
            append(differences, 0, run.count - 1);
            last = run.value;
            samples += run.count;
        }
        StringBuilder text = new StringBuilder("num_samples " + samples + "\n");
        // A reader takes as many numbers as samples to be the samples themselves.
        if (differences.stream().mapToLong(run -> run.count == 1 ? 1 : 3).sum() >= samples) {
            runs.forEach(run -> text.append(line(run.value).repeat((int) run.count)));
        } else {
            for (Run run : differences) {
                text.append(run.count == 1 ? line(run.value) : line(run.value).repeat(2) + (run.count - 2) + "\n");
            }
        }
        return text.toString();
    }

    private static void append(List<Run> runs, long value, long count) {
        int last = runs.size() - 1;
        if (last >= 0 && runs.get(last).value == value) {
            runs.set(last, new Run(value, runs.get(last).count + count));
        } else if (count > 0) {
            runs.add(new Run(value, count));
        }
    }

    private static long steps(double value) {
        return Math.round(value * STEPS_IN_ONE);
    }

    private static String line(long steps) {
        return BigDecimal.valueOf(steps, DECIMALS).stripTrailingZeros().toPlainString() + "\n";
    }
}
