package io.spinseq.internal.transport;

import io.spinseq.internal.program.Loop;

/** Receives a program's code as {@link Encoder} makes it, and the time that it takes to play. */
@FunctionalInterface
interface CodeSink {
    /** Receives one instruction. The array is used again for the next. */
    void write(byte[] code, int length);

    /** Follows the instruction of a segment. In a loop that the device runs, this is the first pass. */
    default void played(double ticks, int step) {}

    /** Precedes a loop that the device runs. */
    default void loopOpens() {}

    /** Follows a loop that the device runs, and stands for its passes after the first. */
    default void loopCloses(Loop loop) {}

    /** Precedes each pass, counted from 0, of a loop that is unrolled. False leaves out the passes that remain. */
    default boolean wantsPass(Loop loop, long pass) {
        return true;
    }

    /** True ends the encoding early. */
    default boolean satisfied() {
        return false;
    }
}
