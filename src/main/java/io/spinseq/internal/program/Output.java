package io.spinseq.internal.program;

/** Receives what a device puts out, in order. */
@FunctionalInterface
public interface Output {
    void play(Played segment);

    /**
     * Receives an op that takes no time, between the segments around it.
     *
     * @param frame the frame in force after the op, in 2⁻⁶⁴ turns
     */
    default void cue(Op op, long frame) {}
}
