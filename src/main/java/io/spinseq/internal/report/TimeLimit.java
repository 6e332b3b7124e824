package io.spinseq.internal.report;

import io.spinseq.error.CancelledException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;

/** Runs work that heeds interrupts on another thread, so that it can be given up at any point. */
final class TimeLimit {
    private TimeLimit() {}

    /** Returns whether the work ended by itself. Either way it has stopped, and what it wrote can be read. */
    static boolean finishes(Duration limit, Runnable work) {
        if (limit.isZero()) {
            return false;
        }
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Thread worker = new Thread(work, "spinseq-report");
        worker.setDaemon(true);
        worker.setUncaughtExceptionHandler((thread, thrown) -> failure.set(thrown));
        worker.start();
        try {
            TimeUnit.NANOSECONDS.timedJoin(worker, limit.toNanos());
            worker.interrupt();
            worker.join();
        } catch (InterruptedException e) {
            worker.interrupt();
            Thread.currentThread().interrupt();
            throw new CancelledException("interrupted", e);
        }
        if (failure.get() instanceof Error error) {
            throw error;
        } else if (failure.get() instanceof RuntimeException thrown && !(thrown instanceof CancelledException)) {
            throw thrown;
        }
        return failure.get() == null;
    }
}
