package io.spinseq.internal.solver;

import io.spinseq.solver.Progress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a numerical search is run. Only the effort and the seed affect its result.
 *
 * @param effort 1 or more; the work grows about in proportion
 * @param seed picks the random starts
 * @param threads how many to use
 * @param cache the folder that keeps slow solves, or null for none
 * @param progress told how far a long search has come
 */
public record Search(
        int effort, long seed, int threads, @Nullable Path cache, Progress progress) {
    public static final int MOST_EFFORT = 1000;

    /** Returns the default search, on all cores, with no cache and no listener. */
    public static Search defaults() {
        return new Search(1, 0, Runtime.getRuntime().availableProcessors(), null, Progress.NONE);
    }
}
