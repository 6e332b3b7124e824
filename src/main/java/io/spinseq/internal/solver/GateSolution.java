package io.spinseq.internal.solver;

import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.spin.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * A gate's pulse on a device's grid.
 *
 * @param schedule unchanged by {@link Grid#snap}; amplitude 1 nutates at the request's Rabi rate
 * @param infidelity the worst over the spins, and over the box of a robust gate
 * @param lowerBoundSeconds no pulse is shorter: the longest of the single spins' minimum times
 * @param claim what is known of its length
 * @param coordinates the paper's coordinates, for two resonant spins
 */
public record GateSolution(
        Schedule schedule,
        double infidelity,
        double lowerBoundSeconds,
        Claim claim,
        @Nullable TwoSpinCoordinates coordinates) {

    /** What is known of a pulse's length. */
    public enum Claim {
        /** The proven minimum, up to rounding to the tick. */
        PROVEN_MINIMAL,
        /** One spin, made slower than its minimum by the device's limits. */
        DEVICE_LIMITED,
        /** The shortest that a search found. */
        BEST_FOUND,
        /** The length that was asked for. */
        GIVEN_LENGTH,
        /** An Euler or composite sequence. */
        RECIPE
    }
}
