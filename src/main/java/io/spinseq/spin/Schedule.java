package io.spinseq.spin;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * A pulse in seconds and radians.
 *
 * @param segments played back to back, first one first
 */
public record Schedule(List<Segment> segments) {
    /** The pulse that takes no time. */
    public static final Schedule EMPTY = new Schedule(List.of());

    /** Copies the list. */
    public Schedule {
        segments = List.copyOf(segments);
    }

    /** Returns the pulse made of these segments. */
    public static Schedule of(Segment... segments) {
        return new Schedule(List.of(segments));
    }

    /** Returns the length in seconds. */
    public double seconds() {
        // A compensated sum: a million rows must still add up to the picosecond.
        DoubleSummaryStatistics total = new DoubleSummaryStatistics();
        for (Segment segment : segments) {
            total.accept(segment.seconds());
        }
        return total.getSum();
    }

    /** Returns the exact propagator in the carrier's frame; {@code rabiHz} is the nutation rate at amplitude 1. */
    public Su2 propagator(double rabiHz, Spin spin) {
        Su2 total = Su2.IDENTITY;
        for (Segment segment : segments) {
            total = segment.propagator(rabiHz, spin).times(total);
        }
        return total;
    }

    /** Returns this with {@code shiftRad} added to every phase, which turns the gate's axis about z by as much. */
    public Schedule shifted(double shiftRad) {
        return new Schedule(segments.stream().map(s -> s.shifted(shiftRad)).toList());
    }
}
