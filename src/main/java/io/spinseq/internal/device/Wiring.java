package io.spinseq.internal.device;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a device's TTL lines are connected to. Lines are numbered from 0 to {@link #LINES} − 1 and none is used twice.
 *
 * @param markers the lines that sequences may raise, by name
 * @param anyMarker a name that is not listed takes a free line; for devices that exist only in dry runs
 * @param amplifier the amplifier's gate, if any
 * @param receiver the line that is high during an acquire window, if any
 * @param deadTimeSeconds the least time from the end of RF to an acquire window
 */
public record Wiring(
        Map<String, Line> markers,
        boolean anyMarker,
        @Nullable Amplifier amplifier,
        @Nullable Line receiver,
        double deadTimeSeconds) {
    public static final int LINES = 16;
    public static final Wiring NONE = new Wiring(Map.of(), false, null, null, 0);

    /** A line whose effect comes {@code latencySeconds} after its edge, measured against the RF, so that it is switched that much early. */
    public record Line(int number, double latencySeconds) {}

    /** A line that is high from {@code leadSeconds} before RF until {@code lagSeconds} after it. */
    public record Amplifier(int line, double leadSeconds, double lagSeconds) {}
}
