package io.spinseq.internal.simulator;

import io.spinseq.internal.program.Output;
import io.spinseq.internal.wire.Status;

/** Sees the simulated device's runs. Each segment comes once it is over, with the length that it reached. */
public interface Observer extends Output {
    default void runStarts(boolean firstOfSession) {}

    /** Comes before the host is told. */
    default void runEnds(Status status) {}
}
