package io.spinseq.internal.transport;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.text.Show;
import java.util.List;

/** Refuses, before anything is sent, what the device would stop at in mid-run. No loop is unrolled. */
final class Demands {
    /** The RF in some instructions, in ticks: at their start and at their end, which are all of it if unbroken. */
    private record Rf(double head, double tail, boolean unbroken) {}

    private final Identity device;
    private final String peer;

    private Demands(Identity device, String peer) {
        this.device = device;
        this.peer = peer;
    }

    static void check(Program program, Identity device, String peer) {
        new Demands(device, peer).check(program.body());
    }

    static boolean isSegment(Instruction instruction) {
        return instruction instanceof Op.Play || instruction instanceof Op.AwaitTrigger;
    }

    /** Returns the start of a message about a step, which is empty for {@link Op#NO_STEP}. */
    static String place(int step) {
        return step == Op.NO_STEP ? "" : "step " + step + ": ";
    }

    /** Returns the step of the segment that is played at an index, or {@link Op#NO_STEP} if there is none. */
    static int stepOf(long segment, List<Instruction> body, Hardware hardware) {
        long left = segment;
        for (Instruction instruction : body) {
            if (instruction instanceof Loop loop) {
                long each = new Checksum(hardware).addAll(loop.body()).segments();
                if (each > 0 && left / each < loop.count()) {
                    return stepOf(left % each, loop.body(), hardware);
                }
                left -= each * loop.count();
            } else if (isSegment(instruction) && left-- == 0) {
                return instruction instanceof Op.Play play ? play.step() : ((Op.AwaitTrigger) instruction).step();
            }
        }
        return Op.NO_STEP;
    }

    private Rf check(List<Instruction> body) {
        double head = 0;
        double tail = 0;
        boolean unbroken = true;
        for (Instruction instruction : body) {
            Rf next = instruction instanceof Loop loop ? checkLoop(loop) : checkOp(instruction);
            checkStretch(tail + next.head(), instruction);
            head += unbroken ? next.head() : 0;
            tail = next.unbroken() ? tail + next.tail() : next.tail();
            unbroken &= next.unbroken();
        }
        return new Rf(head, tail, unbroken);
    }

    private Rf checkLoop(Loop loop) {
        Rf pass = check(loop.body());
        if (pass.unbroken()) {
            double all = pass.head() * (double) loop.count();
            return new Rf(all, all, true);
        }
        if (loop.count() > 1) {
            checkStretch(pass.tail() + pass.head(), loop);
        }
        return pass;
    }

    private Rf checkOp(Instruction op) {
        if (op instanceof Op.Play play) {
            checkMarkers(play.markers(), play.step());
            double ticks = play.amplitude() == 0 ? 0 : (double) play.ticks();
            return new Rf(ticks, ticks, ticks > 0);
        }
        if (op instanceof Op.AwaitTrigger wait) {
            if (!device.capabilities().getTrigger()) {
                throw new CannotMeetException(place(wait.step()) + peer + " has no trigger input");
            }
            checkMarkers(wait.markers(), wait.step());
        }
        return new Rf(0, 0, !isSegment(op));
    }

    private void checkMarkers(int markers, int step) {
        int lines = device.capabilities().getMarkerLines();
        int highest = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(markers);
        if (highest >= lines) {
            throw new CannotMeetException(place(step) + "TTL line " + highest + " is needed, but " + peer
                    + (lines == 0 ? " has none" : " has only lines 0 to " + (lines - 1)));
        }
    }

    private void checkStretch(double ticks, Instruction where) {
        long limit = device.capabilities().getMaxPulseTicks();
        if (limit > 0 && ticks > (double) limit) {
            double tick = device.hardware().tick().seconds();
            throw new CannotMeetException(place(stepOf(0, List.of(where), device.hardware())) + "RF is on for "
                    + Show.seconds(ticks * tick) + " without a break, but " + peer + " allows "
                    + Show.seconds((double) limit * tick));
        }
    }
}
