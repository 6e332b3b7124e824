package io.spinseq.spin;

/**
 * One spin under the drive. It sees {@code H/ħ = π·rabi·c·a·(cos φ σx + sin φ σy) + π·Δ·σz}.
 *
 * @param name what results call it
 * @param coupling c, its nutation rate over the drive's
 * @param detuningHz Δ, its frequency minus the carrier
 */
public record Spin(String name, double coupling, double detuningHz) {
    /** Returns the lone spin of a sequence that lists none. */
    public static Spin single(double detuningHz) {
        return new Spin("a", 1, detuningHz);
    }
}
