package io.spinseq.result;

import java.util.List;

/**
 * One scan of a sequence's steps.
 *
 * @param scan counted from 0 at each point of a sweep
 * @param seconds its length as played, without the repetition delay
 * @param spins in the sequence's order; on real hardware, where the simulator predicts them to end
 */
public record Shot(long scan, double seconds, List<SpinState> spins) {
    /** Copies the list. */
    public Shot {
        spins = List.copyOf(spins);
    }
}
