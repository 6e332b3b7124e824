package io.spinseq.internal.export.waveform;

import io.spinseq.internal.program.Played;
import java.util.function.DoubleUnaryOperator;

/** What a file's digits, or a converter's codes, make of a piece of constant amplitude and phase. */
@FunctionalInterface
public interface Storage {
    /** An amplitude, where 1 is full scale, and a phase, both at the device's output. */
    record Held(double amplitude, double phaseRad) {}

    /** Returns what is stored for a piece whose start is counted from the start of the clip. */
    Held held(Played piece);

    /**
     * Returns the storage of samples that are each rounded by {@code round}. Of RF it gives the part that turns with the
     * carrier, as the rotating frame does: the envelope, plus the rounding error demodulated over the piece.
     */
    static Storage ofSamples(Sampling sampling, DoubleUnaryOperator round) {
        double fullScale = (double) sampling.device().hardware().fullScale();
        long carrierStep = sampling.carrierStep();
        double[] re = new double[1];
        double[] im = new double[1];
        return piece -> {
            double amplitude = (double) piece.amplitude() / fullScale;
            if (sampling.signal() == Signal.IQ || amplitude == 0) {
                Phasor.fill(amplitude, piece.phase(), 0, re, im, 0, 1);
                return polar(round.applyAsDouble(re[0]), round.applyAsDouble(im[0]), 0);
            }
            double along = 0;
            double across = 0;
            for (long n = piece.startTick(); n < piece.startTick() + piece.ticks(); n++) {
                Phasor.fill(amplitude, piece.phase() + carrierStep * n, 0, re, im, 0, 1);
                double error = round.applyAsDouble(re[0]) - re[0];
                along += error * re[0];
                across -= error * im[0];
            }
            double scale = 2 / (amplitude * (double) piece.ticks());
            return polar(amplitude + scale * along, scale * across, (double) piece.phase() * Phasor.UNIT_RAD);
        };
    }

    private static Held polar(double x, double y, double turnedRad) {
        return new Held(Math.hypot(x, y), turnedRad + Math.atan2(y, x));
    }
}
