package io.spinseq.solver;

import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/**
 * Integrates the Schrödinger equation of a spin in a static field and a circularly polarised RF field, in the
 * laboratory's frame and with complex matrices. It uses the product's types only to hold numbers.
 */
public final class LabFrame {
    private LabFrame() {}

    /** Returns the pulse's propagator, taken to the frame of the carrier at the end. */
    public static Su2 propagator(Schedule pulse, double rabiHz, Spin spin) {
        double carrierHz = 3.7 * rabiHz;
        double[] top = {1, 0, 0, 0};
        double start = 0;
        for (Segment segment : pulse.segments()) {
            if (segment.seconds() > 0) {
                new DormandPrince853Integrator(0, 1, 1e-13, 1e-13)
                        .integrate(new Equation(segment, start, carrierHz, rabiHz, spin), 0, top, 1, top);
            }
            start += segment.seconds();
        }
        // The first column of w + i(x σx + y σy + z σz) is (w + iz, −y + ix).
        Complex frame = new Complex(0, Math.PI * carrierHz * start).exp();
        Complex up = new Complex(top[0], top[1]).multiply(frame);
        Complex down = new Complex(top[2], top[3]).divide(frame);
        return new Su2(up.getReal(), down.getImaginary(), -down.getReal(), up.getImaginary());
    }

    /** {@code dψ/dt = −iHψ}, with time in units of the segment's length. */
    private record Equation(Segment segment, double start, double carrierHz, double rabiHz, Spin spin)
            implements FirstOrderDifferentialEquations {
        @Override
        public int getDimension() {
            return 4;
        }

        @Override
        public void computeDerivatives(double fraction, double[] state, double[] slope) {
            double t = fraction * segment.seconds();
            double rf = 2 * Math.PI * (carrierHz * (start + t) + segment.offsetHz() * t) + segment.phaseRad();
            double larmor = carrierHz + spin.detuningHz();
            Complex field =
                    new Complex(Math.cos(rf), Math.sin(rf)).multiply(rabiHz * spin.coupling() * segment.amplitude());
            Complex up = new Complex(state[0], state[1]);
            Complex down = new Complex(state[2], state[3]);
            Complex factor = new Complex(0, -Math.PI * segment.seconds());
            Complex upSlope =
                    up.multiply(larmor).add(field.conjugate().multiply(down)).multiply(factor);
            Complex downSlope =
                    field.multiply(up).subtract(down.multiply(larmor)).multiply(factor);
            slope[0] = upSlope.getReal();
            slope[1] = upSlope.getImaginary();
            slope[2] = downSlope.getReal();
            slope[3] = downSlope.getImaginary();
        }
    }
}
