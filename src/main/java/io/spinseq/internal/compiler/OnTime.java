package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * When RF is on in a program, with loops folded: enough to find the time on in any window. Times are in ticks. A wait
 * for the trigger takes no time, since the trigger may come at once.
 */
final class OnTime {
    /** How often the parts are played; a stretch of RF or a gap has no parts. */
    final long passes;

    final double length;
    final double on;
    /** The top-level step in which it starts. */
    final int step;

    private final List<OnTime> parts;
    /** Where each part starts within a pass, and then the pass's length. */
    private final double[] starts;

    private final double[] onBefore;

    private OnTime(double length, boolean rf, int step) {
        this.length = length;
        this.step = step;
        on = rf ? length : 0;
        passes = 1;
        parts = List.of();
        starts = new double[0];
        onBefore = starts;
    }

    OnTime(long passes, List<OnTime> parts) {
        this.passes = passes;
        this.parts = parts;
        starts = new double[parts.size() + 1];
        onBefore = new double[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++) {
            starts[i + 1] = starts[i] + parts.get(i).length;
            onBefore[i + 1] = onBefore[i] + parts.get(i).on;
        }
        length = (double) passes * starts[parts.size()];
        on = (double) passes * onBefore[parts.size()];
        step = parts.isEmpty() ? Op.NO_STEP : parts.get(0).step;
    }

    static OnTime of(long passes, List<Instruction> body) {
        List<OnTime> parts = new ArrayList<>();
        for (Instruction instruction : body) {
            if (instruction instanceof Loop loop) {
                parts.add(of(loop.count(), loop.body()));
            } else if (instruction instanceof Op.Play play) {
                double length = new Extent(play.ticks(), play.fraction()).asDouble();
                boolean rf = play.amplitude() != 0;
                OnTime last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
                if (last != null && last.isPlain() && (last.on > 0) == rf && last.length > 0) {
                    parts.set(parts.size() - 1, new OnTime(last.length + length, rf, last.step));
                } else {
                    parts.add(new OnTime(length, rf, play.step()));
                }
            }
        }
        return new OnTime(passes, parts);
    }

    boolean isPlain() {
        return parts.isEmpty();
    }

    int parts() {
        return parts.size();
    }

    OnTime part(int index) {
        return parts.get(index);
    }

    /** Returns where a part starts within a pass; one past the last part gives the pass's length. */
    double startOf(int index) {
        return starts[index];
    }

    /** Returns the index of the part in which a time within a pass falls. */
    int partAt(double time) {
        int found = Arrays.binarySearch(starts, 0, parts.size(), time);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** Returns how long RF has been on up to a time. */
    double onUntil(double time) {
        if (time >= length || on == 0) {
            return on;
        } else if (isPlain()) {
            return time;
        }
        double period = starts[parts.size()];
        double pass = Math.floor(time / period);
        double within = Math.max(0, time - pass * period);
        int index = partAt(within);
        return pass * onBefore[parts.size()]
                + onBefore[index]
                + parts.get(index).onUntil(within - starts[index]);
    }
}
