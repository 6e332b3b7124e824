package io.spinseq.internal.run;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.sample.Sample;
import io.spinseq.internal.sample.SpinSimulator;
import io.spinseq.result.PointResult;

/** Says where a program leaves the spins when real hardware plays it. It makes up no signal and no counts. */
public final class Prediction {
    private Prediction() {}

    public static PointResult of(Compiled compiled, int point) {
        Sample sample = compiled.sequence().sample();
        Sample uncounted = new Sample(
                sample.rabiHz(),
                sample.spins(),
                sample.t1Seconds(),
                sample.t2Seconds(),
                sample.detuningSpread(),
                sample.couplingSpread(),
                sample.members(),
                0,
                sample.seed());
        SpinSimulator spins = new SpinSimulator(uncounted, compiled.device());
        compiled.program().playInto(new Output() {
            @Override
            public void play(Played segment) {
                spins.play(segment);
            }

            @Override
            public void cue(Op op, long frame) {
                if (!(op instanceof Op.Acquire)) {
                    spins.cue(op, frame);
                }
            }
        });
        return spins.result(point, Job.parameters(compiled.sequence()));
    }
}
