package io.spinseq.testing;

import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.simulator.Observer;
import io.spinseq.internal.wire.Status;
import java.util.ArrayList;
import java.util.List;

/** Keeps all that a device puts out, without the steps, which never cross the wire. */
public final class Tape implements Observer {
    /** An op that takes no time, and the frame after it. */
    public record Cue(Op op, long frame) {}

    private final List<Object> events = new ArrayList<>();
    private final List<Status> endings = new ArrayList<>();
    private int starts;

    /** Returns what a program is meant to put out. */
    public static Tape of(Program program) {
        Tape tape = new Tape();
        program.playInto(tape);
        return tape;
    }

    @Override
    public void play(Played at) {
        events.add(new Played(
                at.startTick(), at.ticks(), at.amplitude(), at.phase(), at.offset(), at.markers(), Op.NO_STEP));
    }

    @Override
    public void cue(Op op, long frame) {
        events.add(new Cue(op, frame));
    }

    @Override
    public void runStarts(boolean firstOfSession) {
        starts++;
    }

    @Override
    public void runEnds(Status status) {
        endings.add(status);
    }

    /** Returns the segments and cues in order. */
    public List<Object> events() {
        return events;
    }

    public List<Played> segments() {
        return events.stream()
                .filter(Played.class::isInstance)
                .map(Played.class::cast)
                .toList();
    }

    public int starts() {
        return starts;
    }

    public List<Status> endings() {
        return endings;
    }
}
