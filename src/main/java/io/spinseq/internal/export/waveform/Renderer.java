package io.spinseq.internal.export.waveform;

import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * Turns segments into one sample a tick, a block at a time. Sample n is {@code a·exp(i(φ + 2π·carrier·n·tick))}, with φ
 * taken at the middle of the tick and n counted from the start of the shot. Its real part is the RF; with no carrier
 * it is I + iQ.
 */
public final class Renderer implements Output {
    /** The most samples in a block. */
    public static final int BLOCK = 2048;

    /** Receives samples; the arrays are used again after the call. */
    @FunctionalInterface
    public interface Sink {
        /** Takes the first {@code count} samples, each with the TTL lines that are high in it. */
        void accept(double[] re, double[] im, int[] lines, int count) throws IOException;
    }

    private final Hardware hardware;
    private final long carrierStep;
    private final Sink sink;
    private final double[] re = new double[BLOCK];
    private final double[] im = new double[BLOCK];
    private final int[] lines = new int[BLOCK];
    private int filled;
    private long carrierPhase;

    /** Takes the carrier's advance in one tick, in 2⁻⁶⁴ turns. */
    public Renderer(Hardware hardware, long carrierStep, Sink sink) {
        this.hardware = hardware;
        this.carrierStep = carrierStep;
        this.sink = sink;
    }

    @Override
    public void play(Played segment) {
        double amplitude = (double) segment.amplitude() / (double) hardware.fullScale();
        long offsetStep = hardware.lead(segment.offset(), 1);
        long step = carrierStep + offsetStep;
        long phase = carrierPhase + segment.phase() + (offsetStep >> 1);
        for (long left = segment.ticks(); left > 0; ) {
            int count = (int) Math.min(left, BLOCK - filled);
            int end = filled + count;
            if (amplitude == 0) {
                hold(0, 0, end);
            } else if (step == 0 && count > 2) {
                Phasor.fill(amplitude, phase, 0, re, im, filled, filled + 1);
                hold(re[filled], im[filled], end);
            } else {
                Phasor.fill(amplitude, phase, step, re, im, filled, end);
            }
            Arrays.fill(lines, filled, end, segment.markers());
            phase += step * count;
            left -= count;
            filled = end;
            if (filled == BLOCK) {
                flush();
            }
        }
        carrierPhase += carrierStep * segment.ticks();
    }

    @Override
    public void cue(Op op, long frame) {
        if (op instanceof Op.BeginShot) {
            carrierPhase = 0;
        }
    }

    /** Adds samples with no RF and every line low. */
    public void rest(long samples) {
        play(new Played(0, samples, 0, 0, 0, 0, Op.NO_STEP));
    }

    /** Hands on the samples that do not yet fill a block. */
    public void flush() {
        Interrupts.check();
        try {
            sink.accept(re, im, lines, filled);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        filled = 0;
    }

    private void hold(double i, double q, int end) {
        for (int n = filled; n < end; n++) {
            re[n] = i;
            im[n] = q;
        }
    }
}
