package io.spinseq.internal.cancel;

import io.spinseq.error.CancelledException;

/** The check that every long loop makes, so that Ctrl-C ends it promptly. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws a {@link CancelledException} if this thread is interrupted, and leaves its flag set. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancelledException("interrupted");
        }
    }
}
