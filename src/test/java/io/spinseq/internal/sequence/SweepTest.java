package io.spinseq.internal.sequence;

import static io.spinseq.internal.sequence.Texts.DRIVE;
import static io.spinseq.internal.sequence.Texts.delay;
import static io.spinseq.internal.sequence.Texts.meaning;
import static io.spinseq.internal.sequence.Texts.mistakes;
import static io.spinseq.internal.sequence.Texts.sweep;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spinseq.error.CancelledException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    private static final String RAMSEY = DRIVE + """
            parameters: {tau: 100 us}
            sweep: {tau: {from: 0 us, to: 200 us, points: 21}}
            steps: [{gate: sx}, {delay: tau / 2}, {gate: sx}]
            """;

    private static List<Double> values(String axis) {
        Sweep sweep = sweep(DRIVE + "sweep: {v: " + axis + "}\nsteps: []");
        return IntStream.range(0, sweep.points())
                .mapToObj(i -> sweep.at(i).parameters().get(0).value())
                .toList();
    }

    @Test
    void shouldGiveTheValuesThatSomeoneWouldHaveTyped() {
        assertThat(values("{from: -0.3 Hz, to: 0.3 Hz, points: 7}"))
                .containsExactly(-0.3, -0.2, -0.1, 0.0, 0.1, 0.2, 0.3);
        assertThat(values("{from: 10 ms, to: 1 us, points: 5, scale: log}"))
                .containsExactly(1e-2, 1e-3, 1e-4, 1e-5, 1e-6);
        assertThat(values("{from: 1, to: 64, points: 7, scale: log}"))
                .containsExactly(1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0);
        assertThat(values("{from: 0, to: 2 pi, points: 3}")).containsExactly(0.0, Math.PI, 2 * Math.PI);
        assertThat(values("{from: t90, to: 1 s, points: 1}")).containsExactly(1e-5);
        assertThat(values("[1,5 us, 2 us]")).containsExactly(1.5e-6, 2e-6);
        assertThat(values("[1,5,2]")).containsExactly(1.0, 5.0, 2.0);
    }

    @Test
    void shouldChangeTheLastParameterFastest() {
        Sweep sweep = sweep(DRIVE + "sweep: {n: [1, 10], t: [1 s, 2 s, 3 s]}\nsteps: [{delay: n * t}]");

        assertThat(IntStream.range(0, sweep.points()).mapToObj(i -> delay(sweep.at(i), 0)))
                .containsExactly(1.0, 2.0, 3.0, 10.0, 20.0, 30.0);
    }

    @Test
    void shouldHoldASweptParameterThatIsSet() {
        Sweep sweep = sweep(RAMSEY, Map.of("tau", "2ms"));

        assertThat(sweep.points()).isOne();
        assertThat(delay(sweep.at(0), 1)).isEqualTo(1e-3);
    }

    @Test
    void shouldNameMistakesInWhatIsSet() {
        assertThat(mistakes(() -> sweep(RAMSEY, Map.of("tau", "2", "tua", "1 us"))))
                .containsExactly(
                        "--set tau '2': missing unit; expected a time, such as 2 us",
                        "--set 'tua': the file has no such parameter; did you mean 'tau'?");
    }

    @Test
    void shouldShareTheStepsThatDoNotVary() {
        Sweep sweep = sweep(RAMSEY);

        assertThat(sweep.at(20).steps().get(0)).isSameAs(sweep.at(1).steps().get(0));
        assertThat(delay(sweep.at(20), 1)).isEqualTo(100e-6);
    }

    /** Setting the value reads the file afresh, with nothing shared. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "drive: {carrier: 10 MHz, rabi: k * 1 kHz}\nsteps: [{delay: t90}, {delay: t180}, {gate: x}]",
                "drive: {carrier: k * 1 MHz, t90: k * 1 us}\nsteps: [{delay: 1 / rabi}, {delay: 1 / carrier}]",
                "drive: {carrier: 1 MHz, rabi: 1 kHz, detuning: k * 1 Hz}\nsteps: [{gate: x}, {decouple: {train: xy4, pulses: 4, spacing: 1 s}}]",
                DRIVE + "spins: [{name: p, coupling: k}, {name: q}]\nsteps: [{targets: {p: {gate: x}, q: {gate: y}}}]",
                DRIVE
                        + "parameters: {b: 2 * a, a: k * 1 us}\nsteps: [{delay: b}, {delay: b}, {repeat: 2, steps: [{delay: a}]}]",
                DRIVE
                        + "blocks: {a: [{delay: k * 1 s}], b: [{block: a}]}\nsteps: [{block: a}, {block: b}, {block: b}, {block: a}]",
                DRIVE
                        + "steps: [&s {repeat: 2, steps: &l [{gate: x, phase: [x, k * 1 deg]}]}, *s, {repeat: k, steps: *l}]",
                DRIVE + "scans: k\nsample: {t1: k * 1 s}\nsteps: [{gate: x, robust: {amplitude: ± k %}}]"
            })
    void shouldMakeEachPointAsIfItsValueWereSet(String text) {
        String swept = text + "\nsweep: {k: [1, 2, 3]}";
        for (int point = 0; point < 3; point++) {
            String fresh = meaning(
                    sweep(swept, Map.of("k", Integer.toString(point + 1))).at(0));

            assertThat(meaning(sweep(swept).at(point)).replaceFirst("Parameter\\[[^]]*]", ""))
                    .isEqualTo(fresh);
        }
    }

    @Test
    void shouldFindEachMistakeOfLaterPointsOnce() {
        assertThat(mistakes(DRIVE + """
                sweep: {n: {from: 1, to: 100, points: 100}}
                steps:
                  - delay: 90 us - n * 1 us
                  - pulse: {duration: 1 us, amplitude: n / 99}
                """))
                .containsExactly(
                        "s.yaml:4:12: delay '90 us - n * 1 us': must not be negative; it comes to -1 us (at n = 91)",
                        "s.yaml:5:40: amplitude 'n / 99': must be at most 1, which is 100 %; it comes to 1.010101 (at n = 100)");
    }

    @Test
    void shouldNotMakeAMistakeOfRounding() {
        Sequence sequence = sweep(DRIVE + """
                steps:
                  - delay: 30 us - 3 * t90
                  - repeat: 0.3 s / 0.1 s
                    steps: []
                  - pulse: {duration: 1 us, amplitude: 3 * 0.1 / 0.3}
                """).at(0);

        assertThat(delay(sequence, 0)).isZero();
        assertThat(((Step.Repeat) sequence.steps().get(1)).count()).isEqualTo(3);
        assertThat(((Step.Pulse) sequence.steps().get(2)).amplitude()).isOne();
    }

    @Test
    void shouldPreferAParameterToABuiltInName() {
        Sequence sequence = sweep("""
                parameters: {t90: 5 us, x: 10 deg}
                drive: {carrier: 10 MHz, t90: 2 * t90}
                steps: [{delay: t90}, {delay: t180}, {gate: x, phase: [-x, y]}]
                """).at(0);

        assertThat(delay(sequence, 0)).isEqualTo(5e-6);
        assertThat(delay(sequence, 1)).isEqualTo(20e-6);
        assertThat(((Step.Gate) sequence.steps().get(2)).phase().radians())
                .containsExactly(Math.toRadians(-10), Math.PI / 2);
    }

    @Test
    void shouldStopCheckingWhenInterrupted() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> sweep(RAMSEY)).isInstanceOf(CancelledException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
