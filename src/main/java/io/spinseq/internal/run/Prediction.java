package io.spinseq.internal.run;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Sequencer;
import io.spinseq.internal.sample.Sample;
import io.spinseq.internal.sample.SpinSimulator;
import io.spinseq.result.PointResult;

/**
 * Says where a program leaves the spins when real hardware plays it. It makes up no signal and no counts, and it leaves
 * out the sample's spreads and all but the first scans, so that it never holds up a sweep.
 */
public final class Prediction {
    private static final int MOST_STATES = 100_000;

    private Prediction() {}

    public static PointResult of(Compiled compiled, int point) {
        Sample sample = compiled.sequence().sample();
        Sample central = new Sample(
                sample.rabiHz(),
                sample.spins(),
                sample.t1Seconds(),
                sample.t2Seconds(),
                Sample.Spread.NONE,
                Sample.Spread.NONE,
                1,
                0,
                0);
        SpinSimulator spins = new SpinSimulator(central, compiled.device());
        Sequencer sequencer = new Sequencer(compiled.program().hardware(), spins);
        int shotsLeft = MOST_STATES / sample.spins().size();
        for (Op op : compiled.program().ops()) {
            if (!(op instanceof Op.Acquire)) {
                sequencer.execute(op);
            }
            if (op instanceof Op.EndShot && --shotsLeft == 0) {
                break;
            }
        }
        return spins.result(point, Job.parameters(compiled.sequence()));
    }
}
