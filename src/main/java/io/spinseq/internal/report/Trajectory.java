package io.spinseq.internal.report;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.sample.Magnetization;
import io.spinseq.internal.sample.Sample;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.List;
import java.util.function.Consumer;

/** The simulated sample's Bloch vectors through the first shot, in the sequence's frame. */
record Trajectory(Column seconds, List<Path> spins) {
    private static final int MOST_SPINS = 6;
    private static final int MOST_POINTS = 20_000;
    private static final int LEAST_POINTS = 300;
    private static final double STEP_TURNS = 6.0 / 360;
    private static final int TIME_BITS = 44;
    private static final int COMPONENT_BITS = 13;

    /** How many times a member of the sample may be taken through RF; free precession costs a tenth as much. */
    private static final double MOST_WORK = 1e7;

    /** A transverse part shorter than this is too small to follow round. */
    private static final double VISIBLE = 0.01;

    record Path(String name, Column x, Column y, Column z) {}

    static Trajectory of(Compiled compiled, Consumer<String> leftOut) {
        Sample sample = compiled.sequence().sample();
        if (sample.spins().size() > MOST_SPINS) {
            leftOut.accept(Words.firstOf(MOST_SPINS, sample.spins().size(), "spins"));
        }
        Tracer tracer = new Tracer(compiled, withFirstSpins(sample));
        if (!tracer.hear(compiled.firstShot())) {
            leftOut.accept(Words.onlyUntil(tracer.now, "traced"));
        }
        tracer.mark();
        return tracer.trajectory;
    }

    private static Sample withFirstSpins(Sample all) {
        return new Sample(
                all.rabiHz(),
                all.spins().stream().limit(MOST_SPINS).toList(),
                all.t1Seconds(),
                all.t2Seconds(),
                all.detuningSpread(),
                all.couplingSpread(),
                all.members(),
                all.counts(),
                all.seed());
    }

    /** Cuts long segments, and passes over short ones, so that the points are about evenly spaced along the path. */
    private static final class Tracer implements Listener {
        private final DeviceProfile device;
        private final Sample sample;
        private final Magnetization state;
        private final Trajectory trajectory;
        private final double longestStep;
        private double now;
        private double frameRad;
        private double stepsSinceMark;
        private double work;
        private boolean collapseDue;

        Tracer(Compiled compiled, Sample sample) {
            this.sample = sample;
            device = compiled.device();
            state = new Magnetization(sample);
            longestStep = compiled.shotSeconds() / LEAST_POINTS;
            List<Path> paths = sample.spins().stream()
                    .map(spin -> new Path(Words.name(spin.name()), component(), component(), component()))
                    .toList();
            trajectory = new Trajectory(Column.rounded(TIME_BITS), paths);
            mark();
        }

        @Override
        public boolean isFull() {
            return trajectory.seconds.size() >= MOST_POINTS || work > MOST_WORK;
        }

        @Override
        public void play(Played played) {
            Segment whole = device.seenBySpins(played);
            if (whole.amplitude() != 0) {
                collapse();
            }
            double left = whole.seconds();
            while (left > 0 && !isFull()) {
                double stepsPerSecond = Math.max(turnsPerSecond(whole) / STEP_TURNS, 1 / longestStep);
                if (stepsSinceMark > 0 && stepsSinceMark + left * stepsPerSecond > 1) {
                    mark();
                }
                // Equal slices, as the sample remembers their propagators.
                double seconds = Math.min(left, 1 / stepsPerSecond);
                double phase = whole.phaseRad() + 2 * Math.PI * whole.offsetHz() * (whole.seconds() - left);
                if (whole.amplitude() == 0) {
                    state.precess(seconds);
                } else {
                    state.drive(new Segment(seconds, whole.amplitude(), phase, whole.offsetHz()));
                }
                work += (whole.amplitude() == 0 ? 0.1 : 1)
                        * sample.members()
                        * sample.spins().size();
                stepsSinceMark += seconds * stepsPerSecond;
                now += seconds;
                left -= seconds;
            }
        }

        @Override
        public void cue(Op op, long frame) {
            if (op instanceof Op.ShiftFrame) {
                turnFrameTo(device.phaseRad(frame));
            } else if (op instanceof Op.ResetSpins) {
                mark();
                state.reset();
                collapseDue = false;
                mark();
            } else if (op instanceof Op.Measure) {
                collapseDue = true;
            } else if (op instanceof Op.Acquire) {
                collapse();
            }
        }

        /** As in a dry run, a measurement shows only once something follows that could tell. */
        private void collapse() {
            if (collapseDue) {
                mark();
                state.dephase();
                collapseDue = false;
                mark();
            }
        }

        private void turnFrameTo(double radians) {
            double turn = Math.IEEEremainder(radians - frameRad, 2 * Math.PI);
            int steps = (int) Math.ceil(Math.abs(turn) / (2 * Math.PI * STEP_TURNS));
            mark();
            for (int i = 0; i < steps; i++) {
                frameRad += turn / steps;
                mark();
            }
        }

        /** Returns about how fast the quickest of the vectors moves. */
        private double turnsPerSecond(Segment segment) {
            double spread = sample.detuningSpread().width();
            double fastest = 0;
            for (int i = 0; i < sample.spins().size(); i++) {
                Spin spin = sample.spins().get(i);
                double drive = Math.abs(sample.rabiHz() * spin.coupling() * segment.amplitude());
                boolean seen = drive > 0 || isTransverse(state.mean(i));
                // A sample that has dephased is still watched, more slowly, for its echo.
                double precession = seen ? Math.abs(spin.detuningHz()) + spread : spread / 10;
                fastest = Math.max(fastest, drive + precession + Math.abs(segment.offsetHz()) / 4);
            }
            return fastest;
        }

        private static boolean isTransverse(BlochVector vector) {
            return Math.abs(vector.x()) + Math.abs(vector.y()) > VISIBLE;
        }

        private void mark() {
            stepsSinceMark = 0;
            trajectory.seconds.add(now);
            for (int i = 0; i < trajectory.spins.size(); i++) {
                BlochVector vector = Su2.rotationZ(-frameRad).apply(state.mean(i));
                Path path = trajectory.spins.get(i);
                path.x.add(vector.x());
                path.y.add(vector.y());
                path.z.add(vector.z());
            }
        }

        private static Column component() {
            return Column.rounded(COMPONENT_BITS);
        }
    }
}
