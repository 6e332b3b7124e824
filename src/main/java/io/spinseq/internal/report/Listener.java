package io.spinseq.internal.report;

import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.program.Sequencer;

/** Follows a program with its loops unrolled, for as long as it has room. */
interface Listener extends Output {
    int MOST_OPS = 2_500_000;

    boolean isFull();

    /** Returns whether all of the program was heard. */
    default boolean hear(Program program) {
        Sequencer sequencer = new Sequencer(program.hardware(), this);
        int ops = 0;
        for (Op op : program.ops()) {
            if (++ops > MOST_OPS || isFull()) {
                return false;
            }
            sequencer.execute(op);
        }
        return !isFull();
    }
}
