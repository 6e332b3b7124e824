package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Op;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * The sliding window in which RF is on the longest.
 *
 * @param on how many ticks RF is on in it
 * @param start its start, in ticks
 * @param step the top-level step in which it starts
 */
record BusiestWindow(double on, double start, int step) {
    /** After so many steps the search gives its upper bound, which errs on the safe side. */
    private static final int MOST_STEPS = 4_000_000;

    /**
     * Starts of windows that are still to be tried: some of a node's passes, or some parts of one pass.
     *
     * @param origin where the node starts, or the pass
     * @param bound no window that starts here holds more
     */
    private record Range(
            OnTime node, boolean ofPasses, double origin, long from, long to, double start, double bound) {}

    /**
     * Finds it without unrolling. A busiest window starts with a stretch of RF. Those starts are searched by branch and
     * bound, and of the passes of a loop whose windows lie wholly inside it, only the first.
     */
    static BusiestWindow of(OnTime all, double window) {
        Ranges search = new Ranges(all, window);
        search.enter(all, 0);
        for (int steps = 0; !search.open.isEmpty(); steps++) {
            Range range = search.open.remove();
            if (range.node.isPlain() || steps > MOST_STEPS) {
                return new BusiestWindow(
                        range.bound,
                        range.start,
                        range.ofPasses ? range.node.step : range.node.part((int) range.from).step);
            }
            search.split(range);
        }
        return new BusiestWindow(0, 0, Op.NO_STEP);
    }

    private static final class Ranges {
        private final OnTime all;
        private final double window;
        private final PriorityQueue<Range> open = new PriorityQueue<>(
                Comparator.comparingDouble((Range range) -> -range.bound).thenComparingDouble(Range::start));

        Ranges(OnTime all, double window) {
            this.all = all;
            this.window = window;
        }

        void enter(OnTime node, double origin) {
            if (node.on == 0) {
                return;
            }
            if (node.isPlain()) {
                open.add(new Range(node, true, origin, 0, 1, origin, bound(origin, origin)));
                return;
            }
            double reachingOut = Math.ceil(window / node.startOf(node.parts())) + 1;
            add(node, true, origin, 0, 1);
            add(node, true, origin, Math.max(1, node.passes - (long) reachingOut), node.passes);
        }

        void split(Range range) {
            OnTime node = range.node;
            if (range.to - range.from > 1) {
                long middle = range.from + (range.to - range.from) / 2;
                add(node, range.ofPasses, range.origin, range.from, middle);
                add(node, range.ofPasses, range.origin, middle, range.to);
            } else if (range.ofPasses) {
                add(node, false, range.start, 0, node.parts());
            } else {
                enter(node.part((int) range.from), range.start);
            }
        }

        private void add(OnTime node, boolean ofPasses, double origin, long from, long to) {
            if (from < to) {
                double period = node.startOf(node.parts());
                double start = origin + (ofPasses ? (double) from * period : node.startOf((int) from));
                double end = origin + (ofPasses ? (double) to * period : node.startOf((int) to));
                open.add(new Range(node, ofPasses, origin, from, to, start, bound(start, end)));
            }
        }

        private double bound(double firstStart, double lastStart) {
            return Math.min(window, all.onUntil(lastStart + window) - all.onUntil(firstStart));
        }
    }
}
