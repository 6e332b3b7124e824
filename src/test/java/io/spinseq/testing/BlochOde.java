package io.spinseq.testing;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/**
 * Bloch's equations in the carrier's frame, integrated step by step. It shares no code with the product.
 *
 * @param rabiHz the spin's nutation rate at amplitude 1
 * @param t1 in seconds, or infinite
 * @param t2 in seconds, or infinite
 */
public record BlochOde(double rabiHz, double detuningHz, double t1, double t2) {
    /** Returns (x, y, z) after RF whose phase is {@code phaseRad + 2π·offsetHz·t}. */
    public double[] evolve(double[] start, double seconds, double amplitude, double phaseRad, double offsetHz) {
        FirstOrderDifferentialEquations equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return 3;
            }

            @Override
            public void computeDerivatives(double share, double[] m, double[] rate) {
                double phase = phaseRad + 2 * Math.PI * offsetHz * share * seconds;
                double wx = 2 * Math.PI * rabiHz * amplitude * Math.cos(phase);
                double wy = 2 * Math.PI * rabiHz * amplitude * Math.sin(phase);
                double wz = 2 * Math.PI * detuningHz;
                rate[0] = seconds * (wy * m[2] - wz * m[1] - m[0] / t2);
                rate[1] = seconds * (wz * m[0] - wx * m[2] - m[1] / t2);
                rate[2] = seconds * (wx * m[1] - wy * m[0] + (1 - m[2]) / t1);
            }
        };
        double[] end = new double[3];
        new DormandPrince853Integrator(1e-14, 1, 1e-13, 1e-13).integrate(equations, 0, start, 1, end);
        return end;
    }
}
