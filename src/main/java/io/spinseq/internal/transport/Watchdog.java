package io.spinseq.internal.transport;

import io.spinseq.error.DeviceException;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.text.Show;
import java.util.List;

/**
 * Gives up on a device that goes on answering, but will never finish. A simulator or an emulator may be far slower than
 * real time, so a run that is overdue is left alone for as long as it gets on.
 */
final class Watchdog {
    private static final double GRACE_SECONDS = 10;

    /** How many times its length a segment may take. */
    private static final double SLOWNESS = 2;

    /** A host that was itself held up reads old news, so no more than this counts between two reports. */
    private static final double LONGEST_GAP_SECONDS = 1;

    /** The ticks of some instructions and of their longest segment, if every trigger comes at the last moment. */
    private record Lengths(double total, double longest) {}

    private final Line line;
    private final long segments;
    private final double runSeconds;
    private final double segmentSeconds;

    private double startedAt = Double.POSITIVE_INFINITY;
    private double reportedAt = Double.POSITIVE_INFINITY;
    private double stalledSeconds;
    private long played;

    Watchdog(Program program, long segments, Line line) {
        this.line = line;
        this.segments = segments;
        Lengths ticks = lengths(program.body(), program.hardware());
        double tick = program.hardware().tick().seconds();
        runSeconds = ticks.total() * tick;
        segmentSeconds = ticks.longest() * tick;
    }

    /** Takes a report that the device is playing the segment with this index. */
    void playing(long segment) {
        if (Long.compareUnsigned(segment, segments) > 0) {
            throw new DeviceException(line.peer() + " did not play what was sent: it is at segment "
                    + Long.toUnsignedString(segment) + ", and the program has " + Long.toUnsignedString(segments));
        }
        double now = line.now();
        startedAt = Math.min(startedAt, now);
        stalledSeconds += Math.max(0, Math.min(now - reportedAt, LONGEST_GAP_SECONDS));
        reportedAt = now;
        if (Long.compareUnsigned(segment, played) > 0) {
            played = segment;
            stalledSeconds = 0;
        }
        if (now - startedAt > runSeconds && stalledSeconds > SLOWNESS * segmentSeconds + GRACE_SECONDS) {
            throw new DeviceException(line.peer() + " is stuck at segment " + Long.toUnsignedString(played)
                    + ", though the whole run lasts at most " + Show.seconds(runSeconds));
        }
    }

    private static Lengths lengths(List<Instruction> body, Hardware hardware) {
        double total = 0;
        double longest = 0;
        for (Instruction instruction : body) {
            if (instruction instanceof Loop loop) {
                Lengths pass = lengths(loop.body(), hardware);
                total += pass.total() * (double) loop.count();
                longest = Math.max(longest, pass.longest());
            } else {
                double ticks = Extent.of(instruction, hardware).asDouble()
                        + (instruction instanceof Op.AwaitTrigger wait ? (double) wait.timeoutTicks() : 0);
                total += ticks;
                longest = Math.max(longest, ticks);
            }
        }
        return new Lengths(total, longest);
    }
}
