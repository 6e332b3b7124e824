package io.spinseq.spin;

/**
 * RF of constant amplitude whose phase is {@code φ(t) = phaseRad + 2π·offsetHz·t} in the frame of an unbroken carrier,
 * with t counted from the segment's start.
 *
 * @param seconds its length
 * @param amplitude from 0 to 1
 * @param phaseRad φ at its start
 * @param offsetHz its frequency minus the carrier
 */
public record Segment(double seconds, double amplitude, double phaseRad, double offsetHz) {
    /** Returns the exact propagator in the carrier's frame; {@code rabiHz} is the nutation rate at amplitude 1. */
    public Su2 propagator(double rabiHz, Spin spin) {
        // The Hamiltonian is constant in the frame that turns with the offset.
        double drive = rabiHz * spin.coupling() * amplitude;
        double detuning = spin.detuningHz() - offsetHz;
        double rate = Math.sqrt(drive * drive + detuning * detuning);
        double half = Math.PI * rate * seconds;
        double scale = rate == 0 ? 0 : -Math.sin(half) / rate;
        Su2 inFrame = new Su2(
                Math.cos(half),
                scale * drive * Math.cos(phaseRad),
                scale * drive * Math.sin(phaseRad),
                scale * detuning);
        return offsetHz == 0
                ? inFrame
                : Su2.rotationZ(2 * Math.PI * offsetHz * seconds).times(inFrame);
    }

    /** Returns this with {@code shiftRad} added to its phase. */
    public Segment shifted(double shiftRad) {
        return new Segment(seconds, amplitude, phaseRad + shiftRad, offsetHz);
    }
}
