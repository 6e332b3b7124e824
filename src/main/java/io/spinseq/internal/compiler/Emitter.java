package io.spinseq.internal.compiler;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Limits;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Writes finished nodes as instructions, and refuses a segment that is too short to play. */
final class Emitter {
    private final Clock clock;
    private long shortest = Long.MAX_VALUE;
    private long widestOffset;
    private long highestAmplitude;

    Emitter(Clock clock) {
        this.clock = clock;
    }

    List<Instruction> emit(List<Node> nodes) {
        List<Instruction> out = new ArrayList<>(nodes.size());
        for (Node node : nodes) {
            add(node, out);
        }
        return Collections.unmodifiableList(out);
    }

    /** Returns how near all that was emitted comes to the limits that apply to single segments. */
    List<Margin> margins(DeviceProfile device) {
        Hardware hardware = device.hardware();
        Limits limits = device.limits();
        List<Margin> margins = new ArrayList<>();
        if (shortest < Long.MAX_VALUE) {
            margins.add(new Margin("min_segment", clock.seconds(shortest), clock.seconds(hardware.minTicks()), "s"));
        }
        if (Double.isFinite(limits.maxOffsetHz())) {
            margins.add(new Margin("max_offset", Math.abs(device.offsetHz(widestOffset)), limits.maxOffsetHz(), "Hz"));
        }
        if (limits.maxAmplitude() < 1) {
            margins.add(new Margin(
                    "max_amplitude",
                    (double) highestAmplitude / (double) hardware.fullScale(),
                    limits.maxAmplitude(),
                    ""));
        }
        return margins;
    }

    private void add(Node node, List<Instruction> out) {
        if (node instanceof Node.Piece piece) {
            Extent length = piece.length();
            if (length.ticks() < clock.hardware().minTicks()) {
                throw piece.place().refuse("it lasts " + clock.belowMinSegment(length));
            }
            shortest = Math.min(shortest, length.ticks());
            widestOffset = Math.max(widestOffset, Math.abs(piece.offset()));
            highestAmplitude = Math.max(highestAmplitude, piece.amplitude());
            out.add(new Op.Play(
                    length.ticks(),
                    length.fraction(),
                    piece.amplitude(),
                    piece.phase(),
                    piece.offset(),
                    piece.markers(),
                    piece.place().step()));
        } else if (node instanceof Node.Wait wait) {
            out.add(new Op.AwaitTrigger(
                    wait.timeoutTicks(), wait.markers(), wait.place().step()));
        } else if (node instanceof Node.Cue cue) {
            out.add(
                    cue.op() instanceof Op.ShiftFrame shift
                            ? new Op.ShiftFrame(clock.hardware().roundToPhaseWidth(shift.phase()))
                            : cue.op());
        } else {
            for (Node.Run run : ((Node.Repeat) node).runs()) {
                List<Instruction> body = emit(run.body());
                if (run.count() == 1) {
                    out.addAll(body);
                } else if (!body.isEmpty()) {
                    out.add(new Loop(run.count(), body));
                }
            }
        }
    }
}
