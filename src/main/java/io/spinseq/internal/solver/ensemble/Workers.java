package io.spinseq.internal.solver.ensemble;

import io.spinseq.error.CancelledException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;

/** Runs independent jobs on several threads and returns their results in order. Closing it stops them. */
final class Workers implements AutoCloseable {
    private final ExecutorService pool;

    Workers(int threads) {
        pool = Executors.newFixedThreadPool(Math.max(1, threads), job -> {
            Thread thread = new Thread(job, "spinseq-search");
            thread.setDaemon(true);
            return thread;
        });
    }

    <T> List<T> map(int count, IntFunction<T> job) {
        List<Future<T>> futures = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            int index = i;
            futures.add(pool.submit(() -> job.apply(index)));
        }
        List<T> results = new ArrayList<>(count);
        try {
            // From the last, so that this thread is woken about once.
            for (int i = count - 1; i >= 0; i--) {
                results.add(0, futures.get(i).get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException("interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException failure) {
                throw failure;
            }
            throw new IllegalStateException(e.getCause());
        }
        return results;
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
