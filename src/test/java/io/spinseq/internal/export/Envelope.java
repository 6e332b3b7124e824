package io.spinseq.internal.export;

import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** A waveform read back from a file or an instrument, and the gate that it makes, with none of the product's physics. */
public final class Envelope {
    private record Slot(double seconds, Complex hertz) {}

    private final List<Slot> slots = new ArrayList<>();

    /** Adds a time in which the nutation rate along x and y is the real and imaginary part of {@code hertz}. */
    public void add(double seconds, Complex hertz) {
        slots.add(new Slot(seconds, hertz));
    }

    public void add(double seconds, double hertz, double radians) {
        add(seconds, new Complex(hertz * Math.cos(radians), hertz * Math.sin(radians)));
    }

    /**
     * Demodulates real RF with no filter, so that the spin also feels the part that turns against the carrier, as it
     * does in the laboratory. That costs a gate up to about {@code (rabi / carrier)²}.
     */
    public static Envelope ofRf(double[] samples, double rateHz, double carrierHz, double rabiHz) {
        Envelope envelope = new Envelope();
        for (int n = 0; n < samples.length; n++) {
            envelope.add(1 / rateHz, 2 * rabiHz * samples[n], -2 * Math.PI * carrierHz * n / rateHz);
        }
        return envelope;
    }

    public static Envelope ofIq(double[] i, double[] q, double rateHz, double rabiHz) {
        Envelope envelope = new Envelope();
        for (int n = 0; n < i.length; n++) {
            envelope.add(1 / rateHz, new Complex(rabiHz * i[n], rabiHz * q[n]));
        }
        return envelope;
    }

    public double seconds() {
        return slots.stream().mapToDouble(Slot::seconds).sum();
    }

    public double infidelity(Su2 gate) {
        return infidelity(gate, 1, 0);
    }

    /** Follows the first column (a, b) of the propagator through exp(−iπt(x σx + y σy + Δ σz)). */
    public double infidelity(Su2 gate, double coupling, double detuningHz) {
        Complex a = Complex.ONE;
        Complex b = Complex.ZERO;
        for (Slot slot : slots) {
            Complex field = slot.hertz.multiply(coupling);
            double rate = Math.hypot(field.abs(), detuningHz);
            double angle = Math.PI * rate * slot.seconds;
            double sin = rate == 0 ? 0 : Math.sin(angle) / rate;
            Complex diagonal = new Complex(Math.cos(angle), -sin * detuningHz);
            Complex across = new Complex(0, -sin);
            Complex nextA =
                    diagonal.multiply(a).add(across.multiply(field.conjugate()).multiply(b));
            b = across.multiply(field).multiply(a).add(diagonal.conjugate().multiply(b));
            a = nextA;
        }
        return gate.infidelity(new Su2(a.getReal(), b.getImaginary(), -b.getReal(), a.getImaginary()));
    }
}
