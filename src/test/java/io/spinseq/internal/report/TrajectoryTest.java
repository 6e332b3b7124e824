package io.spinseq.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.run.Job;
import io.spinseq.spin.BlochVector;
import io.spinseq.testing.BlochOde;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrajectoryTest {
    private final List<String> notes = new ArrayList<>();

    @Test
    void shouldFollowBlochsEquationsInsideAPulseInSmallSteps() {
        Trajectory trajectory = Trajectory.of(Jobs.compiled("""
                sample: {detuning: 7 kHz, t1: 1 ms, t2: 300 us}
                steps: [{pulse: {duration: 400 us, phase: 30 deg, offset: -11 kHz}}]
                """), notes::add);
        BlochOde ode = new BlochOde(25e3, 7e3, 1e-3, 300e-6);

        Trajectory.Path path = trajectory.spins().get(0);
        for (int i = 1; i < path.x().size(); i++) {
            assertThat(Math.abs(path.z().get(i) - path.z().get(i - 1))).isLessThan(0.11);
        }
        for (int i = 1; i < path.x().size(); i += 97) {
            assertThat(vector(path, i))
                    .containsExactly(
                            ode.evolve(
                                    new double[] {0, 0, 1}, trajectory.seconds().get(i), 1, Math.PI / 6, -11e3),
                            within(1e-8));
        }
        assertThat(trajectory.seconds().get(path.x().size() - 1)).isCloseTo(400e-6, within(1e-15));
        assertThat(notes).isEmpty();
    }

    @Test
    void shouldEndWhereADryRunEnds() {
        Job job = Jobs.of("""
                sample: {detuning: 1 kHz, t1: 5 ms, detuning_spread: {gaussian: 500 Hz}, members: 50}
                steps:
                  - gate: x
                  - reset: 1 us
                  - rotate: {axis: x, angle: 40 deg}
                  - measure: 1 us
                  - gate: h
                  - repeat: 3
                    steps: [{virtual_z: 50 deg}, {delay: 100 us}, {gate: sx}]
                  - measure: 1 us
                """);
        BlochVector end = job.simulate(0).shots().get(0).spins().get(0).bloch();

        Trajectory.Path path = Trajectory.of(job.compile(0), notes::add).spins().get(0);

        assertThat(vector(path, path.x().size() - 1))
                .containsExactly(new double[] {end.x(), end.y(), end.z()}, within(1e-9));
    }

    @Test
    void shouldSpendNoPointsOnASpinThatRestsAlongZ() {
        Trajectory.of(Jobs.compiled("sample: {detuning: 5 kHz}\nsteps: [{delay: 10 s}, {gate: x}]"), notes::add);
        assertThat(notes).isEmpty();
    }

    @Test
    void shouldSayWhereItStoppedInALongLoop() {
        Trajectory.of(Jobs.compiled("steps: [{repeat: 100000000, steps: [{gate: x}, {delay: 1 us}]}]"), notes::add);
        assertThat(notes).singleElement().asString().matches("Only the first 1\\d\\.\\d+ ms of the shot are traced.");
    }

    private static double[] vector(Trajectory.Path path, int i) {
        return new double[] {path.x().get(i), path.y().get(i), path.z().get(i)};
    }
}
