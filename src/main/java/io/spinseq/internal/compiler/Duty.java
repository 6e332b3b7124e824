package io.spinseq.internal.compiler;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Limits;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;

/** Holds programs to a device's duty limit. Programs added in turn, as a sweep's are, count as played back to back. */
public final class Duty {
    /** What sums of doubles may leave above a duty that is exactly at the limit. */
    private static final double ROUNDING = 1e-9;

    private final List<OnTime> points = new ArrayList<>();
    private final DeviceProfile device;
    private final IntFunction<Sequence> sequences;

    /** Takes the sequence of each program, by the order in which they are added, for messages. */
    public Duty(DeviceProfile device, IntFunction<Sequence> sequences) {
        this.device = device;
        this.sequences = sequences;
    }

    public void add(Program program) {
        if (device.limits().maxDuty() < 1) {
            points.add(OnTime.of(1, program.body()));
        }
    }

    /**
     * Returns the margin, if the device has a duty limit.
     *
     * @throws CannotMeetException if the limit is passed
     */
    public Optional<Margin> check() {
        if (points.isEmpty()) {
            return Optional.empty();
        }
        Limits limits = device.limits();
        double tickSeconds = device.hardware().tick().seconds();
        OnTime all = new OnTime(1, points);
        BusiestWindow busiest = BusiestWindow.of(all, limits.dutyWindowSeconds() / tickSeconds);
        double duty = busiest.on() * tickSeconds / limits.dutyWindowSeconds();
        if (duty > limits.maxDuty() * (1 + ROUNDING)) {
            int point = all.partAt(busiest.start());
            double startSeconds = (busiest.start() - all.startOf(point)) * tickSeconds;
            // Four digits may not tell a slight breach from the limit.
            DoubleFunction<String> percent = Show.percent(duty).equals(Show.percent(limits.maxDuty()))
                    ? share -> Show.number(100 * share) + " %"
                    : Show::percent;
            throw Place.ofStep(sequences.apply(point), busiest.step())
                    .refuse("RF is on for " + percent.apply(duty) + " of the "
                            + Show.seconds(limits.dutyWindowSeconds())
                            + " from " + Show.seconds(startSeconds)
                            + (points.size() > 1 ? " into sweep point " + point : "")
                            + ", above the device's max_duty of " + percent.apply(limits.maxDuty())
                            + (points.size() > 1
                                    ? "; the points may follow each other at once, so give the scans a longer delay"
                                    : ""));
        }
        return Optional.of(new Margin("max_duty", duty, limits.maxDuty(), ""));
    }
}
