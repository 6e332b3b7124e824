package io.spinseq.internal.device;

import static io.spinseq.internal.input.Range.ANY;

/**
 * What must never be asked of a device and what it drives. An absent limit is infinite, or 1 for a fraction.
 *
 * @param maxOffsetHz the largest offset at the spins, either way
 * @param maxPulseSeconds the longest unbroken stretch of RF
 * @param maxDuty the largest share of any window in which RF is on
 * @param dutyWindowSeconds the length of that window
 * @param maxAmplitude the highest amplitude at the device's output
 * @param minCarrierHz the lowest carrier at the spins, or 0
 * @param maxCarrierHz the highest carrier at the spins
 */
public record Limits(
        double maxOffsetHz,
        double maxPulseSeconds,
        double maxDuty,
        double dutyWindowSeconds,
        double maxAmplitude,
        double minCarrierHz,
        double maxCarrierHz) {
    private static final double ANY = Double.POSITIVE_INFINITY;

    public static final Limits NONE = new Limits(ANY, ANY, 1, ANY, 1, 0, ANY);
}
