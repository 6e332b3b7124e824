package io.spinseq.internal.transport;

import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import java.util.List;

/** The count and checksum of what is played, as docs/protocol.md defines them. */
public final class Checksum {
    private static final int MIXER = 0x9E3779B1;
    private static final int PRIME = 0x01000193;

    private final int phaseShift;
    private long segments;

    // What has been added so far maps an earlier checksum c to factor × c + value.
    private int factor = 1;
    private int value;

    public Checksum(Hardware hardware) {
        this(Long.SIZE - hardware.phaseWidth());
    }

    private Checksum(int phaseShift) {
        this.phaseShift = phaseShift;
    }

    /** Returns the number of segments, modulo 2⁶⁴. */
    public long segments() {
        return segments;
    }

    public int value() {
        return value;
    }

    /** Takes in some instructions, without unrolling their loops. */
    public Checksum addAll(List<Instruction> body) {
        for (Instruction instruction : body) {
            if (instruction instanceof Loop loop) {
                Checksum passes = new Checksum(phaseShift).addAll(loop.body());
                for (long left = loop.count(); left != 0; left >>>= 1) {
                    if ((left & 1) != 0) {
                        append(passes.segments, passes.factor, passes.value);
                    }
                    passes.append(passes.segments, passes.factor, passes.value);
                }
            } else {
                add((Op) instruction);
            }
        }
        return this;
    }

    public void add(Op op) {
        if (op instanceof Op.Play play) {
            int digest = mix(mix(mix(mix(0, 1), play.ticks()), play.fraction()), play.amplitude());
            digest = mix(mix(digest, play.phase() >>> phaseShift), play.offset());
            append(1, PRIME, mix(digest, Integer.toUnsignedLong(play.markers())));
        } else if (op instanceof Op.AwaitTrigger wait) {
            append(1, PRIME, mix(mix(mix(0, 2), wait.timeoutTicks()), Integer.toUnsignedLong(wait.markers())));
        } else if (op instanceof Op.ShiftFrame shift) {
            append(0, PRIME, mix(mix(0, 3), shift.phase() >>> phaseShift));
        } else if (op instanceof Op.BeginShot) {
            append(0, PRIME, mix(0, 4));
        }
    }

    private void append(long moreSegments, int nextFactor, int nextValue) {
        segments += moreSegments;
        value = value * nextFactor + nextValue;
        factor *= nextFactor;
    }

    private static int mix(int digest, long next) {
        int mixed = (digest ^ ((int) next + (int) (next >>> 32))) * MIXER;
        return mixed ^ (mixed >>> 15);
    }
}
