package io.spinseq.internal.simulator;

import org.jspecify.annotations.Nullable;

/** The device's end of a line. It has no thread and no clock: whoever drives it tells it the time, in seconds. */
public interface Endpoint {
    /** Takes bytes from the host. */
    void receive(byte[] bytes, double now);

    /** Returns when {@link #advance} next has something to do, which may be in the past, or infinity. */
    double nextEvent();

    /** Does what is due by {@code now}, or a slice of it. */
    void advance(double now);

    /** Removes and returns the next bytes for the host, or null if there are none. */
    byte @Nullable [] transmit();
}
