package io.spinseq.internal.sample;

import io.spinseq.error.CannotMeetException;

/** The memory that one sweep point's results may fill, so that too large a job ends with a reason. */
final class Room {
    private final long mostBytes;
    private long bytes;

    Room(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    /** Results are copied once as they are handed over, and the spins and their propagators need room too. */
    static Room ofHeap() {
        return new Room(Runtime.getRuntime().maxMemory() / 4);
    }

    void take(long more) {
        bytes += more;
        if (bytes > mostBytes) {
            throw new CannotMeetException("the simulated results of one sweep point need more than " + (mostBytes >> 20)
                    + " MB, a quarter of Java's heap; use fewer scans, acquire windows or points, or raise -Xmx");
        }
    }
}
