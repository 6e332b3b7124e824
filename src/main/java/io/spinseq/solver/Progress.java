package io.spinseq.solver;

/** Hears how far a long job has come. It may be called from any thread. */
@FunctionalInterface
public interface Progress {
    /** Ignores what it hears. */
    Progress NONE = (task, done, total) -> {};

    /** Reports that {@code done} of the {@code total} parts of {@code task} are finished; the last call has all. */
    void report(String task, long done, long total);
}
