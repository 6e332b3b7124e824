package io.spinseq.internal.solver.ensemble;

import io.spinseq.solver.Progress;

/** Tells a listener how far a solve has come, never going backwards. Closing it reports the end. */
final class Meter implements AutoCloseable {
    private static final long PARTS = 1000;

    private final Progress listener;
    private final String task;
    private long done = -1;

    Meter(Progress listener, String task) {
        this.listener = listener;
        this.task = task;
    }

    synchronized void reach(double fraction) {
        long parts = Math.min(PARTS - 1, (long) (fraction * PARTS));
        if (parts > done) {
            done = parts;
            listener.report(task, done, PARTS);
        }
    }

    @Override
    public synchronized void close() {
        done = PARTS;
        listener.report(task, PARTS, PARTS);
    }
}
