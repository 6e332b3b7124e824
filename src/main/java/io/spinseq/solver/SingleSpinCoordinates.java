package io.spinseq.solver;

/**
 * Boozer's time-optimal coordinates of one gate, in the paper's units and phase convention. With a bias b, the
 * detuning over the spin's Rabi rate, they describe the interaction picture, and the phase to play is
 * {@code φ0 + (ω + 2b)·t}.
 *
 * @param phi0 the phase at the start, in [0, 2π); the RF phase is π more
 * @param omega the slope of the phase
 * @param t the time, in units of {@code 1/(π·rabi·coupling)}
 */
public record SingleSpinCoordinates(double phi0, double omega, double t) {}
