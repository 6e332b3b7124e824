package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.text.Show;
import java.math.RoundingMode;

/** Converts between seconds and a device's ticks, and refuses what 64 bits cannot count. */
record Clock(Hardware hardware) {
    static final String TOO_LONG = "it lasts longer than the 2^63 ticks that a device can count";

    /** Below this a time is what arithmetic left of zero, as in {@code 0.3 ms - 3 * 0.1 ms}. */
    private static final double NOTHING_SECONDS = 1e-18;

    /** Returns a length, unrounded. */
    Extent extent(double seconds, Place place) {
        try {
            return seconds < NOTHING_SECONDS
                    ? Extent.ZERO
                    : Extent.of(hardware.tick().ticks(seconds));
        } catch (ArithmeticException overflow) {
            throw place.refuse(TOO_LONG);
        }
    }

    /** Returns the whole ticks that last at least so long; at most the most that can be counted. */
    long atLeast(double seconds) {
        return whole(seconds, RoundingMode.CEILING);
    }

    /** Returns the whole ticks that last at most so long; at most the most that can be counted. */
    long atMost(double seconds) {
        return whole(seconds, RoundingMode.FLOOR);
    }

    long nearest(double seconds) {
        return whole(seconds, RoundingMode.HALF_UP);
    }

    double seconds(long ticks) {
        return hardware.tick().seconds(ticks);
    }

    double seconds(Extent length) {
        return seconds(length.ticks()) + hardware.tick().seconds() * (double) length.fraction() / Extent.ONE;
    }

    String show(long ticks) {
        return Show.seconds(seconds(ticks));
    }

    /** Returns whether a segment of this length, which is not nothing, is too short to play. */
    boolean isShort(Extent length) {
        return !length.isZero() && length.ticks() < hardware.minTicks();
    }

    /** Returns the end of a sentence that says that something is too short to play. */
    String belowMinSegment(Extent length) {
        return Show.seconds(seconds(length)) + ", less than the device's min_segment of " + show(hardware.minTicks());
    }

    private long whole(double seconds, RoundingMode rounding) {
        return seconds >= seconds(Long.MAX_VALUE / 2)
                ? Long.MAX_VALUE / 2
                : hardware.tick().ticks(seconds, rounding);
    }
}
