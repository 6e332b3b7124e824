package io.spinseq.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.CancelledException;
import io.spinseq.error.CannotMeetException;
import io.spinseq.result.Signal;
import io.spinseq.solver.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DryRunsTest {
    private static final Duration AMPLE = Duration.ofHours(1);

    private final List<String> notes = new ArrayList<>();

    @Test
    void shouldPlotRabisOscillationInTheSweepsOrder() {
        SweepResults sweep = runs("""
                sweep: {t: {from: 0 us, to: 80 us, points: 17}}
                sample: {counts: 100000}
                steps: [{pulse: {duration: t}}]
                """).sweep();

        assertThat(sweep.charts())
                .extracting(SweepResults.Chart::title)
                .containsExactly("Counts found in |1⟩", "Final state of spin a");
        for (int i = 0; i < 17; i++) {
            double z = Math.cos(2 * Math.PI * 25e3 * i * 5e-6);
            assertThat(sweep.parameters().get(0).values().get(i)).isCloseTo(i * 5e-6, within(1e-15));
            assertThat(sweep.charts().get(0).series().get(0).values().get(i)).isCloseTo((1 - z) / 2, within(0.01));
            assertThat(sweep.charts().get(1).series().get(0).values().get(i)).isCloseTo(z, within(1e-9));
        }
    }

    @Test
    void shouldTransformADecayIntoALineAtTheDetuning() {
        Acquired.Trace line = runs("""
                scans: 4
                sample: {detuning: 250 Hz, t2: 10 ms}
                steps: [{rotate: {axis: y, angle: 90 deg}}, {acquire: {duration: 128 ms, points: 256}}]
                """).signals(notes::add).get(0).transform();

        int peak = IntStream.range(0, line.x().size())
                .boxed()
                .max(Comparator.comparing(line.real()::get))
                .orElseThrow();
        assertThat(line.x().get(peak)).isCloseTo(250, within(1e-9));
        assertThat(line.real().get(peak)).isCloseTo(10.0 / 128, within(1e-4));
        assertThat(notes).isEmpty();
    }

    @Test
    void shouldKeepTheExtremesOfALongSignal() {
        String yaml = "sample: {detuning: 12345 Hz}\nsteps: [{gate: sx}, {acquire: {duration: 1 s, points: 50000}}]";
        Signal whole = Jobs.of(yaml).simulate(0).signals().get(0);

        Acquired acquired = runs(yaml).signals(notes::add).get(0);

        assertThat(acquired.signal().x().size()).isBetween(8000, 32_768);
        assertThat(acquired.signal().x().stream()).isSorted();
        assertThat(acquired.signal().real().stream().min().orElseThrow())
                .isEqualTo(IntStream.range(0, 50_000)
                        .mapToDouble(whole::real)
                        .min()
                        .orElseThrow());
        assertThat(notes).containsExactly("Long signals are thinned to their highest and lowest samples.");
    }

    @Test
    void shouldNotBeginAPointThatUnrollsTooFar() {
        runs("sweep: {n: [1, 100000000]}\nsteps: [{repeat: n, steps: [{gate: x}, {delay: 1 us}]}]")
                .explain(notes::add);
        assertThat(notes)
                .containsExactly("Only 1 of 2 points were simulated, as loops and scans unroll to too many segments."
                        + " The run command simulates everything.");
    }

    @Test
    void shouldPickAnEvenGridFromALargeSweepWithItsCornersInTheFirstRows() {
        List<Integer> points = SweepOrder.of(Jobs.of("""
                sweep: {a: {from: 1 us, to: 2 us, points: 150}, b: {from: 1 us, to: 2 us, points: 200}}
                steps: [{delay: a + b}]
                """).sweep());

        assertThat(points).hasSize(128 * 128);
        assertThat(points.stream().map(point -> point % 200).distinct()).hasSize(128);
        assertThat(points.stream().map(point -> point / 200).distinct()).hasSize(128);
        assertThat(points.subList(0, 256)).contains(0, 199, 29_800, 29_999);
    }

    @Test
    void shouldGiveUpWorkThatNeverEndsAndPassOnARefusal() {
        assertThat(TimeLimit.finishes(Duration.ofMillis(1), () -> {
                    while (!Thread.currentThread().isInterrupted()) {
                        LockSupport.park();
                    }
                    throw new CancelledException("interrupted");
                }))
                .isFalse();
        assertThatThrownBy(() -> TimeLimit.finishes(AMPLE, () -> {
                    throw new CannotMeetException("too long");
                }))
                .hasMessage("too long");
    }

    private static DryRuns runs(String yaml) {
        return DryRuns.of(Jobs.of(yaml), 0, AMPLE, Progress.NONE);
    }
}
