package io.spinseq.internal.sample;

import static io.spinseq.internal.sample.Bench.DEVICE;
import static io.spinseq.internal.sample.Bench.NEVER;
import static io.spinseq.internal.sample.Bench.RABI;
import static io.spinseq.internal.sample.Bench.acquire;
import static io.spinseq.internal.sample.Bench.after;
import static io.spinseq.internal.sample.Bench.delay;
import static io.spinseq.internal.sample.Bench.listen;
import static io.spinseq.internal.sample.Bench.play;
import static io.spinseq.internal.sample.Bench.pulse;
import static io.spinseq.internal.sample.Bench.repeat;
import static io.spinseq.internal.sample.Bench.run;
import static io.spinseq.internal.sample.Bench.shot;
import static io.spinseq.internal.sample.Bench.spin;
import static io.spinseq.internal.sample.Bench.spread;
import static io.spinseq.internal.sample.Bench.turn;
import static io.spinseq.internal.sample.Bench.xyz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.sample.Sample.Shape;
import io.spinseq.internal.sample.Sample.Spread;
import io.spinseq.result.Counts;
import io.spinseq.result.PointResult;
import io.spinseq.result.Shot;
import io.spinseq.result.Signal;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Spin;
import io.spinseq.testing.BlochOde;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpinSimulatorTest {
    private static final Sample PERFECT = spin(0, NEVER, NEVER);

    @Test
    void shouldTakeUpToMinusYWithNinetyDegreesAtPhaseZero() {
        assertThat(xyz(after(PERFECT, turn(90, 0)))).containsExactly(new double[] {0, -1, 0}, within(1e-14));
    }

    @Test
    void shouldRefuseARateThatOverflowsRatherThanReportNoNumber() {
        assertThatThrownBy(() -> after(spin(1e300, NEVER, NEVER), turn(90, 0)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("the sample's detuning, coupling or relaxation rate is too large to simulate");
    }

    @Test
    void shouldFollowRabisFormulaOffResonance() {
        double rate = Math.hypot(RABI, 18e3);
        for (int micros = 1; micros < 200; micros += 7) {
            double flipped = Math.pow(RABI / rate * Math.sin(Math.PI * rate * micros * 1e-6), 2);
            assertThat(after(spin(18e3, NEVER, NEVER), pulse(micros * 1e-6, 1, 0.4, 0))
                            .z())
                    .isCloseTo(1 - 2 * flipped, within(1e-13));
        }
    }

    @Test
    void shouldGiveRamseysFringesWithPulsesOfFiniteLength() {
        double detuning = 5e3;
        double rate = Math.hypot(RABI, detuning);
        double half = Math.PI * rate * 10e-6;
        for (int micros = 1; micros < 500; micros += 23) {
            double free = Math.PI * detuning * micros * 1e-6;
            double fringe = Math.cos(free) * Math.cos(half) - detuning / rate * Math.sin(free) * Math.sin(half);
            double flipped = Math.pow(2 * RABI / rate * Math.sin(half) * fringe, 2);
            assertThat(after(spin(detuning, NEVER, NEVER), turn(90, 0), delay(micros * 1e-6), turn(90, 0))
                            .z())
                    .isCloseTo(1 - 2 * flipped, within(1e-13));
        }
    }

    @ParameterizedTest
    @CsvSource({"Infinity, Infinity", "3e-4, 1e-4", "1e-4, 2e-4", "Infinity, 5e-5", "2e-6, 1e-6", "1, 3.183e-6"})
    void shouldAgreeWithIntegratingBlochsEquations(double t1, double t2) {
        Random random = new Random(1);
        BlochOde ode = new BlochOde(RABI, -7e3, t1, t2);
        double[] expected = {0, 0, 1};
        Instruction[] steps = new Instruction[30];
        for (int i = 0; i < steps.length; i++) {
            double seconds = (1 + random.nextInt(30_000)) * 1e-9;
            double amplitude = i % 4 == 1 ? 0 : random.nextDouble();
            double phase = 7 * random.nextDouble();
            double offset = i % 2 == 1 ? 0 : 4e4 * random.nextGaussian();
            steps[i] = pulse(seconds, amplitude, phase, offset);
            expected = ode.evolve(expected, seconds, amplitude, phase, offset);
        }
        assertThat(xyz(after(spin(-7e3, t1, t2), steps))).containsExactly(expected, within(1e-10));
    }

    @Test
    void shouldGiveARepeatedShapedPulseTheSameEffectAtEveryPhase() {
        // So narrow a spread is one spin, yet has members enough for repeated pulses to be composed.
        Spread narrow = new Spread(Shape.UNIFORM, 1e-9);
        Sample sample = new Sample(RABI, List.of(Spin.single(3e3)), 2e-3, 1e-3, narrow, Spread.NONE, 33, 0, 0);
        BlochOde ode = new BlochOde(RABI, 3e3, 2e-3, 1e-3);
        double[] expected = {0, 0, 1};
        for (int pass = 0; pass < 6; pass++) {
            expected = ode.evolve(expected, 4e-6, 0.5, pass + 0.3, 0);
            expected = ode.evolve(expected, 9e-6, 1, pass + 2.0, 3e4);
            expected = ode.evolve(expected, 2e-5, 0, 0, 0);
        }
        Instruction train = repeat(
                6,
                pulse(4e-6, 0.5, 0.3, 0),
                pulse(9e-6, 1, 2, 3e4),
                delay(2e-5),
                new Op.ShiftFrame(DEVICE.phaseWord(1)));
        double[] inFrame = {
            expected[0] * Math.cos(6) + expected[1] * Math.sin(6),
            expected[1] * Math.cos(6) - expected[0] * Math.sin(6),
            expected[2]
        };
        assertThat(xyz(after(sample, train))).containsExactly(inFrame, within(1e-10));
    }

    @Test
    void shouldLoseNoSegmentOfVeryLongUnbrokenRf() {
        BlochVector state = after(PERFECT, repeat(10_000, turn(0.009, 0)));
        assertThat(xyz(state)).containsExactly(new double[] {0, -1, 0}, within(1e-11));
    }

    @Test
    void shouldRecoverFromInversionWithT1() {
        for (double seconds : new double[] {0.01, 0.693, 3}) {
            assertThat(after(spin(0, 1, 1), turn(180, 0), delay(seconds)).z())
                    .isCloseTo(1 - 2 * Math.exp(-seconds), within(5e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({"GAUSSIAN, 101, 1e-5", "UNIFORM, 101, 2e-4", "LORENTZIAN, 1001, 3e-3", "LORENTZIAN, 10000, 5e-4"})
    void shouldDecayAsTheFourierTransformOfTheLine(Shape shape, int members, double tolerance) {
        Sample line = spread(new Spread(shape, 1), Spread.NONE, members, 2);
        Signal fid = run(line, shot(turn(90, 90), acquire(1, 50, 0))).signals().get(0);
        for (int k = 1; k < fid.points(); k++) {
            // A 90° pulse dephases as much as 2/π of its length without RF does.
            double angle = 2 * Math.PI * (k / 50.0 + 2 / Math.PI * 10e-6);
            double envelope = switch (shape) {
                case GAUSSIAN -> Math.exp(-angle * angle / 2);
                case UNIFORM -> Math.sin(angle) / angle;
                case LORENTZIAN -> Math.exp(-angle);
            };
            assertThat(fid.real(k)).isCloseTo(envelope * Math.exp(-k / 100.0), within(tolerance));
            assertThat(fid.imaginary(k)).isCloseTo(0, within(1e-12));
        }
    }

    @Test
    void shouldRefocusASpreadIntoAnEchoThatOnlyT2Weakens() {
        Sample line = spread(new Spread(Shape.GAUSSIAN, 20), Spread.NONE, 501, 0.5);
        assertThat(after(line, turn(90, 0), delay(0.05)).y()).isCloseTo(0, within(1e-5));
        assertThat(after(line, turn(90, 0), delay(0.05), turn(180, 90), delay(0.05))
                        .y())
                .isCloseTo(-Math.exp(-0.2), within(1e-4));
    }

    @Test
    void shouldDrawTheTwoSpreadsIndependently() {
        Sample both = spread(new Spread(Shape.GAUSSIAN, 2), new Spread(Shape.GAUSSIAN, 0.05), 1000, NEVER);
        double angle = 4.5 * Math.PI;
        double expected = Math.exp(-Math.pow(0.05 * angle, 2) / 2) * Math.exp(-Math.pow(2 * Math.PI * 0.2, 2) / 2);
        BlochVector state = after(both, turn(810, 90), delay(0.1));
        assertThat(xyz(state)).containsExactly(new double[] {expected, 0, 0}, within(2e-4));
    }

    @Test
    void shouldTurnTheSignalAnticlockwiseForAPositiveDetuningAndTakeOffTheReceiverPhase() {
        Signal fid = run(spin(1, NEVER, NEVER), shot(turn(90, 90), acquire(3, 3000, 30)))
                .signals()
                .get(0);
        assertThat(fid.startSeconds()).isCloseTo(10e-6, within(1e-18));
        for (int k = 0; k < fid.points(); k++) {
            double angle = 2 * Math.PI * k * 1e-3 - Math.PI / 6;
            assertThat(Math.hypot(fid.real(k) - Math.cos(angle), fid.imaginary(k) - Math.sin(angle)))
                    .isLessThan(5e-5);
        }
    }

    @Test
    void shouldCancelWithExorcycleWhatAPoorRefocusingPulseLeaves() {
        Instruction[] scans = new Instruction[4];
        for (int scan = 0; scan < 4; scan++) {
            scans[scan] = shot(turn(90, 0), delay(0.1), turn(120, 90 * scan), delay(0.1), acquire(1e-3, 1, 180 * scan));
        }
        Signal echo = run(spin(1.3, NEVER, NEVER), scans).signals().get(0);
        assertThat(echo.real(0)).isCloseTo(0, within(5e-4));
        assertThat(echo.imaginary(0)).isCloseTo(4 * Math.pow(Math.sin(Math.PI / 3), 2), within(1e-6));
    }

    @Test
    void shouldHearNutationInAWindowThatOverlapsRf() {
        Signal signal = run(PERFECT, shot(listen(40e-6, 8, 0), turn(90, 0), turn(180, 0), delay(10e-6)))
                .signals()
                .get(0);
        for (int k = 0; k < 8; k++) {
            assertThat(signal.imaginary(k)).isCloseTo(-Math.sin(Math.PI / 4 * Math.min(k, 6)), within(1e-13));
        }
    }

    @Test
    void shouldAverageTheSignalOverSpinsAndReportEachOnesState() {
        Sample pair = Sample.of(RABI, List.of(new Spin("a", 1, 0), new Spin("b", 2, 0)));
        PointResult result = run(pair, shot(turn(90, 0), acquire(1e-3, 1, 0)));
        assertThat(result.signals().get(0).imaginary(0)).isCloseTo(-0.5, within(1e-14));
        assertThat(result.shots().get(0).spins().get(1).bloch().z()).isCloseTo(-1, within(1e-14));
    }

    @Test
    void shouldStartEveryShotAtPlusZAndLeaveTheRepetitionDelayOut() {
        List<Shot> shots =
                run(spin(0, 10, 10), repeat(3, shot(turn(90, 0)), delay(1e-3))).shots();
        assertThat(shots).extracting(Shot::scan).containsExactly(0L, 1L, 2L);
        assertThat(shots).extracting(Shot::seconds).containsOnly(10e-6);
        assertThat(shots).extracting(Shot::spins).containsOnly(shots.get(0).spins());
    }

    @Test
    void shouldDestroyCoherenceByMeasuringAndRestoreUpByResetting() {
        assertThat(xyz(after(PERFECT, turn(90, 0), new Op.Measure(), turn(90, 0))))
                .containsExactly(new double[3], within(1e-14));
        assertThat(after(PERFECT, turn(70, 0), new Op.ResetSpins())).isEqualTo(BlochVector.UP);
    }

    @Test
    void shouldDrawBinomialCountsThatTheSeedFixes() {
        List<Counts> counts = counts(7, 0);
        SummaryStatistics ones = new SummaryStatistics();
        counts.forEach(drawn -> ones.addValue(drawn.ones()));
        assertThat(counts).allMatch(drawn -> drawn.zeros() + drawn.ones() == 400);
        assertThat(ones.getMean()).isCloseTo(400 * 0.25, within(1.2));
        assertThat(ones.getVariance()).isCloseTo(400 * 0.25 * 0.75, within(14.0));
        assertThat(counts).isEqualTo(counts(7, 0)).isNotEqualTo(counts(8, 0)).isNotEqualTo(counts(7, 1));
    }

    @Test
    void shouldCountNoErrorsOnACertainOutcome() {
        assertThat(Detector.draw(counted(1), 1 + 1e-15, 0, 0, 0)).isEqualTo(new Counts(400, 0));
        assertThat(Detector.draw(counted(1), -1 - 1e-15, 0, 0, 0)).isEqualTo(new Counts(0, 400));
    }

    @Test
    void shouldRefuseResultsThatWouldFillTheHeap() {
        SpinSimulator simulator = new SpinSimulator(PERFECT, DEVICE, new Room(1 << 20));
        assertThatThrownBy(() -> play(simulator, shot(repeat(100, acquire(1e-3, 1000, 0)))))
                .isInstanceOf(CannotMeetException.class)
                .hasMessageStartingWith("the simulated results of one sweep point need more than 1 MB");
    }

    private static Sample counted(long seed) {
        return new Sample(RABI, PERFECT.spins(), NEVER, NEVER, Spread.NONE, Spread.NONE, 1, 400, seed);
    }

    private static List<Counts> counts(long seed, int point) {
        return play(new SpinSimulator(counted(seed), DEVICE), repeat(1000, shot(turn(60, 0))))
                .result(point, List.of())
                .shots()
                .stream()
                .map(shot -> Objects.requireNonNull(shot.spins().get(0).counts()))
                .toList();
    }
}
