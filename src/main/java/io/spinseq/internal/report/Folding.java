package io.spinseq.internal.report;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Sequencer;
import io.spinseq.spin.Segment;
import java.util.List;

/** Plays the first pass of each loop of a shot, and steps over the others. */
final class Folding implements Output {
    /** The segments drawn, as the spins see them. */
    record Segments(Column ticks, Column amplitude, Column degrees, Column offsetHz, Column markers) {}

    /** The loops in the order in which they end; each holds the segments from {@code first} to before {@code end}. */
    record Loops(Column first, Column end, Column count, Column depth, Column skippedTicks) {}

    /** The receiver windows, each opening as the segment {@code first} starts. */
    record Windows(Column first, Column ticks) {}

    private final DeviceProfile device;
    private final Sequencer sequencer;
    private final int limit;
    private final Segments segments;
    private final Loops loops = new Loops(exact(), exact(), exact(), exact(), exact());
    private final Windows windows = new Windows(exact(), exact());
    private long frame;
    private boolean skipping;
    private boolean cut;

    /** Keeps up to {@code limit} segments, with {@code bits} bits for each of amplitude, phase and offset. */
    Folding(Compiled compiled, int bits, int limit) {
        this.limit = limit;
        device = compiled.device();
        sequencer = new Sequencer(device.hardware(), this);
        segments = new Segments(
                exact(), Column.exactIfFew(bits), Column.exactIfFew(bits), Column.exactIfFew(bits), exact());
        walk(compiled.firstShot().body(), 0);
    }

    Segments segments() {
        return segments;
    }

    Loops loops() {
        return loops;
    }

    Windows windows() {
        return windows;
    }

    int size() {
        return segments.ticks.size();
    }

    boolean isCut() {
        return cut;
    }

    @Override
    public void play(Played played) {
        if (skipping) {
            loops.skippedTicks.add((double) played.ticks());
            return;
        }
        Segment seen = device.seenBySpins(played);
        segments.ticks.add((double) played.ticks());
        segments.amplitude.add(seen.amplitude());
        // A phase a rounding error short of a turn belongs at 0, not at the top of its lane.
        segments.degrees.add(Math.rint(Math.toDegrees(seen.phaseRad()) * 1e6) / 1e6 % 360);
        segments.offsetHz.add(seen.offsetHz());
        segments.markers.add(played.markers());
    }

    @Override
    public void cue(Op op, long frameAfter) {
        frame = frameAfter;
        if (op instanceof Op.Acquire window) {
            windows.first.add(size());
            windows.ticks.add((double) window.ticks());
        }
    }

    private void walk(List<Instruction> body, int depth) {
        for (Instruction instruction : body) {
            cut |= size() >= limit && (instruction instanceof Op.Play || instruction instanceof Loop);
            if (cut) {
                return;
            } else if (instruction instanceof Loop loop) {
                fold(loop, depth);
            } else {
                sequencer.execute((Op) instruction);
            }
        }
    }

    private void fold(Loop loop, int depth) {
        int first = size();
        long frameBefore = frame;
        long others = loop.count() - 1;
        walk(loop.body(), others == 0 ? depth : depth + 1);
        sequencer.execute(new Op.ShiftFrame((frame - frameBefore) * others));
        if (others > 0 && size() > first) {
            loops.first.add(first);
            loops.end.add(size());
            loops.count.add((double) loop.count());
            loops.depth.add(depth);
            // One wait for all the other passes leaves the device's clock and carry where they would have. Its DDS
            // lead is not the same, which can move a later phase by less than one step of the phase word.
            Extent rest = Extent.of(loop.body(), device.hardware()).times(others);
            skipping = true;
            sequencer.execute(new Op.Play(rest.ticks(), rest.fraction(), 0, 0, 0, 0, Op.NO_STEP));
            skipping = false;
        }
    }

    private static Column exact() {
        return Column.exactIfFew(Column.EXACT_BITS);
    }
}
