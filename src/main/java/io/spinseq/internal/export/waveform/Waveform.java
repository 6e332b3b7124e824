package io.spinseq.internal.export.waveform;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.sequence.Step;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Robustness;
import java.util.List;
import java.util.function.Function;

/**
 * A clip that its file or AWG can hold.
 *
 * @param clip what is stored
 * @param survey what it holds
 * @param sampling how it is sampled
 * @param gates its gates, as stored
 */
public record Waveform(Clip clip, Survey survey, Sampling sampling, List<StoredGate> gates) {
    /** A robust pulse only just meets its tolerance, so the rounding of its samples may need this much room. */
    private static final List<Double> TIGHTENINGS = List.of(1.0, 0.97, 0.7);

    /**
     * Compiles a sequence and stores it, so that each robust gate meets its tolerance as stored.
     *
     * @param store refuses what it cannot hold
     */
    public static Waveform withinTolerance(
            Sequence sequence, Function<Sequence, Compiled> compile, Function<Compiled, Waveform> store) {
        for (int attempt = 0; ; attempt++) {
            double tightening = TIGHTENINGS.get(attempt);
            Waveform waveform = store.apply(compile.apply(attempt == 0 ? sequence : tightened(sequence, tightening)));
            List<StoredGate> missed = waveform.gates.stream()
                    .filter(gate -> gate.misses(tightening))
                    .toList();
            if (missed.isEmpty()) {
                return waveform;
            } else if (attempt == TIGHTENINGS.size() - 1) {
                throw waveform.clip.refusal(
                        missed.get(0).entry().step(),
                        "rounded to samples, the gate misses its tolerance: it reaches "
                                + Show.infidelity(missed.get(0).infidelity()));
            }
        }
    }

    public double seconds() {
        return clip.hardware().tick().seconds(survey.ticks());
    }

    /** Renders it to its last sample. */
    public void render(Renderer.Sink sink) {
        Renderer renderer = sampling.renderer(sink);
        clip.playInto(renderer);
        renderer.flush();
    }

    /** Returns its length, rate and signal for people. */
    public String describe() {
        return Show.seconds(seconds()) + ", " + survey.ticks() + " samples of "
                + (sampling.signal() == Signal.IQ ? "I/Q" : "RF at " + Show.hertz(sampling.carrierHz())) + " at "
                + Sampling.show(sampling.rateHz());
    }

    private static Sequence tightened(Sequence in, double factor) {
        return new Sequence(
                in.name(),
                in.parameters(),
                in.drive(),
                in.spins(),
                in.sample(),
                in.scans(),
                in.mergeGates(),
                tightened(in.steps(), factor));
    }

    private static List<Step> tightened(List<Step> steps, double factor) {
        return steps.stream().map(step -> tightened(step, factor)).toList();
    }

    private static Step tightened(Step step, double factor) {
        if (step instanceof Step.Repeat loop) {
            return new Step.Repeat(loop.origin(), loop.label(), loop.count(), tightened(loop.steps(), factor));
        } else if (step instanceof Step.Decouple train) {
            Step.Rf pi = (Step.Rf) tightened(train.pi(), factor);
            return new Step.Decouple(train.origin(), train.train(), train.pulses(), train.spacingSeconds(), pi);
        } else if (step instanceof Step.Gate gate && gate.robustness() != null) {
            Robustness box = gate.robustness();
            return new Step.Gate(
                    gate.origin(),
                    gate.label(),
                    gate.targets(),
                    gate.method(),
                    new Robustness(box.amplitude(), box.detuningHz(), box.infidelity() * factor),
                    gate.seconds(),
                    gate.phase(),
                    gate.markers());
        }
        return step;
    }
}
