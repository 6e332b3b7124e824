package io.spinseq.internal.awg;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.device.Awg;
import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Renderer;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.export.waveform.Storage;
import io.spinseq.internal.export.waveform.StoredGate;
import io.spinseq.internal.export.waveform.Survey;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.text.Show;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * All the scans of one sweep point as an AWG's waveform. It starts and ends with samples of zero, because between
 * bursts an AWG holds one of them.
 */
record Burst(Waveform waveform, Driver driver) {
    /** The zeros before the sequence, and the fewest after it; they also let the output filter settle. */
    static final int MARGIN = 8;

    private static final int FEWEST_SAMPLES = 32;

    /** Instruments burst a waveform only below some megahertz. */
    private static final double SHORTEST_SECONDS = 2e-6;

    /** What a channel plays. */
    enum Part {
        /** The RF, or I. */
        REAL,
        QUADRATURE,
        MARKER
    }

    /** Refuses what the AWG of {@code compiled} cannot hold. */
    static Waveform admit(Compiled compiled, Driver driver, Signal signal) {
        Awg awg = Objects.requireNonNull(compiled.device().awg());
        String name = Show.text(compiled.device().name());
        Clip clip = Clip.run(compiled);
        Sampling sampling = Sampling.of(clip, signal);
        long samples = samples(clip.roughTicks(), sampling);
        if (samples > awg.memorySamples()) {
            throw new CannotMeetException("the waveform does not fit: all its scans take " + samples + " samples at "
                    + Sampling.show(sampling.rateHz()) + ", and " + name + " holds " + awg.memorySamples()
                    + "; lower --sample-rate, or shorten the sequence");
        }
        Survey survey = Survey.of(clip, awg.memorySamples());
        survey.refuse(name + " cannot play", "; start the whole burst with --trigger external", Survey.Feature.TRIGGER);
        survey.refuseLines(
                name + " has no channel for",
                signal == Signal.IQ ? ": I and Q take both" : ": one plays the RF and the other one marker",
                2 - signal.channels());
        sampling.refuseAliasing(clip, survey);
        Storage storage = Storage.ofSamples(sampling, sample -> (double) steps(sample, driver) / driver.fullScale());
        return new Waveform(clip, survey, sampling, StoredGate.measure(Clip.shot(compiled, null), storage));
    }

    long samples() {
        return samples(waveform.survey().ticks(), waveform.sampling());
    }

    double seconds() {
        return (double) samples() / waveform.sampling().rateHz();
    }

    /** Returns what the channels in use play. */
    List<Part> parts() {
        if (waveform.sampling().signal() == Signal.IQ) {
            return List.of(Part.REAL, Part.QUADRATURE);
        }
        return waveform.survey().lines().isEmpty() ? List.of(Part.REAL) : List.of(Part.REAL, Part.MARKER);
    }

    /** Renders one channel as little-endian 16-bit codes, a block at a time. */
    void render(Part part, Consumer<ByteBuffer> blocks) {
        ByteBuffer bytes = ByteBuffer.allocate(Renderer.BLOCK * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        Renderer renderer = waveform.sampling().renderer((re, im, lines, count) -> {
            bytes.clear();
            for (int n = 0; n < count; n++) {
                double sample = switch (part) {
                    case REAL -> re[n];
                    case QUADRATURE -> im[n];
                    case MARKER -> lines[n] == 0 ? 0 : 1;
                };
                bytes.putShort(driver.code(steps(sample, driver)));
            }
            blocks.accept(bytes.flip());
        });
        renderer.rest(MARGIN);
        waveform.clip().playInto(renderer);
        renderer.rest(samples() - MARGIN - waveform.survey().ticks());
        renderer.flush();
    }

    private static int steps(double sample, Driver driver) {
        return (int) Math.rint(sample * driver.fullScale());
    }

    private static long samples(long ticks, Sampling sampling) {
        long shortest = Math.max(FEWEST_SAMPLES, Math.round(SHORTEST_SECONDS * sampling.rateHz()));
        return Math.max(shortest, Math.min(ticks, Long.MAX_VALUE - 2 * MARGIN) + 2 * MARGIN);
    }
}
