package io.spinseq.internal.solver;

/**
 * A pulse of constant amplitude and linear phase in the spin's own frame, apart from how fast it is played. A resonant
 * spin undergoes the same gate at any speed.
 *
 * @param seconds its length at full amplitude
 * @param phaseRad its RF phase at the start
 * @param sweepRad how far the phase moves from start to end
 */
record Ramp(double seconds, double phaseRad, double sweepRad) {
    /** Returns the offset from the carrier that plays it in {@code length} seconds on a spin of this detuning. */
    double offsetHz(double length, double detuningHz) {
        return length == 0 ? 0 : sweepRad / (2 * Math.PI * length) + detuningHz;
    }
}
