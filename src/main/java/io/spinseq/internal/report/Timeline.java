package io.spinseq.internal.report;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.compiler.Entry;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The first shot as the device plays it, with one pass of each loop. */
record Timeline(
        double tickSeconds,
        Folding.Segments segments,
        Folding.Loops loops,
        Folding.Windows windows,
        List<Line> lines,
        List<Step> steps) {
    private static final int MOST_SEGMENTS = 2_000_000;
    private static final int MOST_STEPS = 4000;
    private static final int DEEPEST_STEP = 3;
    private static final int MOST_BITS = 16;
    private static final int LEAST_BITS = 8;

    record Line(int number, String name) {}

    record Step(String label, int depth, double start, double seconds, boolean gate) {}

    /** Returns the timeline as JSON of at most {@code room} bytes, giving up first digits and then its end. */
    static String json(Compiled compiled, int room, Consumer<String> leftOut) {
        List<Line> lines = compiled.lines().entrySet().stream()
                .map(line -> new Line(line.getKey(), Words.name(line.getValue())))
                .toList();
        List<Step> steps = steps(compiled.timeline(), leftOut);
        double tickSeconds = compiled.device().hardware().tick().seconds();
        int bits = MOST_BITS;
        int limit = MOST_SEGMENTS;
        while (true) {
            Folding shot = new Folding(compiled, bits, limit);
            String json =
                    Json.of(new Timeline(tickSeconds, shot.segments(), shot.loops(), shot.windows(), lines, steps));
            if (json.length() <= room || limit == 0) {
                if (bits < MOST_BITS) {
                    leftOut.accept("Amplitudes, phases and offsets are drawn to " + bits + " bits of their range.");
                }
                if (shot.isCut()) {
                    leftOut.accept("Only the first " + Words.count(shot.size()) + " segments are drawn.");
                }
                return json;
            } else if (bits > LEAST_BITS) {
                bits -= 4;
            } else {
                limit = (int) (0.95 * shot.size() * room / json.length());
            }
        }
    }

    private static List<Step> steps(List<Entry> entries, Consumer<String> leftOut) {
        List<Step> steps = new ArrayList<>();
        int lasting = 0;
        for (Entry entry : entries) {
            lasting += entry.seconds() > 0 ? 1 : 0;
            if (entry.seconds() > 0 && entry.depth() <= DEEPEST_STEP && steps.size() < MOST_STEPS) {
                String label = Words.name(entry.label());
                steps.add(new Step(label, entry.depth(), entry.startSeconds(), entry.seconds(), entry.gate() != null));
            }
        }
        if (steps.size() < lasting) {
            leftOut.accept("Only " + Words.count(steps.size()) + " of " + Words.count(lasting)
                    + " steps are named: the first, down to " + DEEPEST_STEP + " loops deep.");
        }
        return steps;
    }
}
