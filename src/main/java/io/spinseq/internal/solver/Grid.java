package io.spinseq.internal.solver;

import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import java.util.ArrayList;
import java.util.List;

/**
 * The pulses that a device can play, as the spin sees them.
 *
 * @param tickSeconds every segment lasts a whole number of these
 * @param minTicks the shortest segment
 * @param phaseStepRad the step of the phase word
 * @param offsetStepHz the step of the frequency word; 0 if the device has no offsets
 * @param maxOffsetHz the largest offset, either way; 0 if the device has no offsets
 * @param amplitudes the amplitudes that it can make
 */
public record Grid(
        double tickSeconds,
        long minTicks,
        double phaseStepRad,
        double offsetStepHz,
        double maxOffsetHz,
        Amplitudes amplitudes) {

    /**
     * The amplitudes that a device can make, as fractions of the one at which gates are played. They include 0 and 1.
     * Implementations are records, so that {@code equals} and {@code toString} identify them.
     */
    public interface Amplitudes {
        /** Returns the one nearest to {@code amplitude}, at most 1. */
        double nearest(double amplitude);
    }

    /** Amplitudes in {@code steps} equal steps; one step is on or off. */
    public record EvenAmplitudes(long steps) implements Amplitudes {
        @Override
        public double nearest(double amplitude) {
            return Math.rint(Math.min(1, amplitude) * (double) steps) / (double) steps;
        }
    }

    public boolean hasOffsets() {
        return maxOffsetHz > 0;
    }

    Grid withoutOffsets() {
        return new Grid(tickSeconds, minTicks, phaseStepRad, 0, 0, amplitudes);
    }

    public double seconds(long ticks) {
        return (double) ticks * tickSeconds;
    }

    /** Returns a length rounded up to ticks, unless it exceeds a whole number only by the rounding of doubles. */
    public long ticksCovering(double seconds) {
        return (long) Math.ceil(seconds / tickSeconds * (1 - 1e-14));
    }

    /** Returns the nearest offset that the device can play. */
    public double nearestOffset(double hertz) {
        if (!hasOffsets()) {
            return 0;
        }
        double offset = nearest(Math.max(-maxOffsetHz, Math.min(maxOffsetHz, hertz)), offsetStepHz);
        return Math.abs(offset) > maxOffsetHz
                ? nearest(offset - Math.copySign(offsetStepHz, offset), offsetStepHz)
                : offset;
    }

    /**
     * Returns the most by which the device may shift all the phases of a pulse together, either way. A phase word
     * cannot take back exactly a DDS accumulator's lead, a virtual Z or a phase cycle that is off the grid.
     */
    public double phaseSlackRad() {
        return phaseStepRad / 2;
    }

    /**
     * Rounds a pulse as the device will play it, up to the common shift of {@link #phaseSlackRad}; it does not enforce
     * {@link #minTicks} or {@link #maxOffsetHz}. A DDS plays its phase word plus the accumulator's lead, so it is each
     * phase less the lead of the segments before it that falls on the grid. A lone segment on a DDS keeps its phase,
     * which the device rounds once, together with the lead of all that went before.
     */
    public Schedule snap(Schedule pulse) {
        boolean keepsPhase = hasOffsets() && pulse.segments().size() == 1;
        List<Segment> snapped = new ArrayList<>(pulse.segments().size());
        double leadRad = 0;
        for (Segment segment : pulse.segments()) {
            double seconds = nearest(segment.seconds(), tickSeconds);
            double offset = hasOffsets() ? nearest(segment.offsetHz(), offsetStepHz) : 0;
            double phase = keepsPhase ? segment.phaseRad() : nearestPhase(segment.phaseRad(), leadRad);
            snapped.add(new Segment(seconds, amplitudes.nearest(segment.amplitude()), phase, offset));
            leadRad += 2 * Math.PI * offset * seconds;
        }
        return new Schedule(snapped);
    }

    /** Keeps a phase that only the rounding of doubles parts from the grid, so that a second snap changes nothing. */
    private double nearestPhase(double phaseRad, double leadRad) {
        double nearest = leadRad + nearest(phaseRad - leadRad, phaseStepRad);
        return Math.abs(nearest - phaseRad) <= 4 * Math.ulp(Math.abs(phaseRad) + Math.abs(leadRad))
                ? phaseRad
                : nearest;
    }

    /** A step finer than a double resolves leaves the value as it is. */
    private static double nearest(double value, double step) {
        return step <= 4 * Math.ulp(value) ? value : Math.rint(value / step) * step + 0.0;
    }
}
