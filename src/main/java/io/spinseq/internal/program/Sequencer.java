package io.spinseq.internal.program;

import io.spinseq.internal.cancel.Interrupts;

/** The meaning of every {@link Op}: the arithmetic that each device must reproduce bit for bit. */
public final class Sequencer {
    private final Hardware hardware;
    private final Output output;
    private long now;
    private long carry = Extent.ONE / 2;
    private long lead;
    private long frame;

    public Sequencer(Hardware hardware, Output output) {
        this.hardware = hardware;
        this.output = output;
    }

    public void execute(Op op) {
        if (op instanceof Op.Play play) {
            carry += play.fraction();
            long ticks = play.ticks() + (carry >> 32);
            carry &= Extent.ONE - 1;
            long phase = play.amplitude() == 0 ? 0 : phasePlayed(hardware, play.phase() + frame, lead);
            emit(new Played(now, ticks, play.amplitude(), phase, play.offset(), play.markers(), play.step()));
            lead += hardware.lead(play.offset(), ticks);
        } else if (op instanceof Op.AwaitTrigger wait) {
            emit(new Played(now, hardware.minTicks(), 0, 0, 0, wait.markers(), wait.step()));
        } else {
            if (op instanceof Op.ShiftFrame shift) {
                frame += shift.phase();
            } else if (op instanceof Op.BeginShot) {
                lead = 0;
                frame = 0;
            }
            output.cue(op, frame);
        }
    }

    /** The output's phase is the phase word plus the lead, so the word takes the lead back; that is its one rounding. */
    public static long phasePlayed(Hardware hardware, long phase, long lead) {
        return hardware.roundToPhaseWord(phase - lead) + lead;
    }

    private void emit(Played segment) {
        Interrupts.check();
        output.play(segment);
        now += segment.ticks();
    }
}
