package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Sequencer;
import java.util.List;

/** What a device remembers of the phase from one segment to the next, as {@link Sequencer} keeps it. */
record Phases(long lead, long frame) {
    static final Phases ZERO = new Phases(0, 0);

    /** Returns what one pass through some nodes adds. */
    static Phases of(List<? extends Node> nodes, Hardware hardware) {
        Phases phases = ZERO;
        for (Node node : nodes) {
            phases = phases.after(node, hardware);
        }
        return phases;
    }

    Phases after(Node node, Hardware hardware) {
        if (node instanceof Node.Piece piece) {
            return new Phases(
                    lead + hardware.lead(piece.offset(), piece.length().ticks()), frame);
        } else if (node instanceof Node.Burst burst) {
            return plus(of(burst.pieces(), hardware), 1);
        } else if (node instanceof Node.Cue cue && cue.op() instanceof Op.ShiftFrame shift) {
            return new Phases(lead, frame + hardware.roundToPhaseWidth(shift.phase()));
        }
        Phases phases = this;
        if (node instanceof Node.Repeat loop) {
            for (Node.Run run : loop.runs()) {
                phases = phases.plus(of(run.body(), hardware), run.count());
            }
        }
        return phases;
    }

    /** Returns the phase at which a segment is played, against the frame. */
    long played(long phase, Hardware hardware) {
        return Sequencer.phasePlayed(hardware, phase + frame, lead) - frame;
    }

    private Phases plus(Phases pass, long count) {
        return new Phases(lead + pass.lead * count, frame + pass.frame * count);
    }
}
