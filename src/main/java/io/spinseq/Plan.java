package io.spinseq;

import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.spin.Schedule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What compiling an experiment gave.
 *
 * @param shotSeconds the length of the first shot
 * @param totalSeconds the length of all scans at all points, repetition delays included
 * @param gates of the first shot, in order; one in a loop is listed once
 * @param warnings what was rounded by enough to matter
 */
public record Plan(double shotSeconds, double totalSeconds, List<Pulse> gates, List<String> warnings) {
    /** Copies the lists. */
    public Plan {
        gates = List.copyOf(gates);
        warnings = List.copyOf(warnings);
    }

    /**
     * A gate's pulse on the device's grid.
     *
     * @param step the top-level step, from 0
     * @param label as in {@code gate h}
     * @param schedule before any phase cycle or frame change
     * @param rabiHz the nutation rate of the schedule's amplitude 1
     * @param infidelity as the device plays it, at worst over the spins and over the box of a robust gate
     * @param lowerBoundSeconds no pulse for this gate is shorter
     * @param provenMinimal its length is that bound, up to the device's tick
     * @param coordinates Boozer's, for two resonant spins; otherwise null
     */
    public record Pulse(
            int step,
            String label,
            Schedule schedule,
            double rabiHz,
            double infidelity,
            double lowerBoundSeconds,
            boolean provenMinimal,
            @Nullable TwoSpinCoordinates coordinates) {}
}
