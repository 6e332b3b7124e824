package io.spinseq.solver;

/**
 * Boozer's time-optimal coordinates of a pair of gates, in the paper's units and phase convention: the solution of
 * {@code φ‴ + φ′³/2 + bφ′ + a = 0} that runs for the time t.
 *
 * @param phi0 φ(0)
 * @param slope0 φ′(0)
 * @param curvature0 φ″(0)
 * @param a the constant term
 * @param b the coefficient of φ′
 * @param t the time, in units of {@code 1/(π·rabi)}
 */
public record TwoSpinCoordinates(double phi0, double slope0, double curvature0, double a, double b, double t) {}
