package io.spinseq.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.device.Awg;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Limits;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.device.RfPath;
import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.input.Origin;
import io.spinseq.internal.program.Dds;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.sample.Sample;
import io.spinseq.internal.sample.Sample.Shape;
import io.spinseq.internal.sample.Sample.Spread;
import io.spinseq.internal.sequence.Sequence.Parameter;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Files of format 1 keep their meaning for good. */
class FormatOneTest {
    static final Path FOLDER = Path.of("src/test/resources/compat/format-1");

    private static final Origin HERE = new Origin("", 0, 0);
    private static final Spin SPIN = new Spin("a", 1, 500);
    private static final PhaseCycle ZERO = PhaseCycle.ZERO;
    private static final double PI = Math.PI;
    private static final double ROOT_HALF = Math.sqrt(0.5);
    private static final Su2 X = new Su2(0, -1, 0, 0);
    private static final Su2 H = new Su2(0, -ROOT_HALF, 0, -ROOT_HALF);

    private static SequenceFile read(String name) {
        return SequenceFile.read(FOLDER.resolve(name), Map.of());
    }

    private static void assertSame(Object actual, Object expected) {
        assertThat(actual)
                .usingRecursiveComparison()
                .withStrictTypeChecking()
                .ignoringFieldsOfTypes(Origin.class)
                .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a - b) <= 1e-15, Double.class)
                .isEqualTo(expected);
    }

    private static void assertEach(List<?> actual, Object... expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            assertSame(actual.get(i), expected[i]);
        }
    }

    private static List<Target> free(Su2 gate) {
        return List.of(new Target(SPIN, gate, Sign.FREE));
    }

    private static Step.Gate gate(String label, List<Target> targets, Method method) {
        return new Step.Gate(HERE, label, targets, method, null, null, ZERO, Set.of());
    }

    @Test
    void shouldReadTheHeaderOverItsInclude() {
        Sequence sequence = read("steps.yaml").sweep().at(0);

        assertThat(sequence.name()).isEqualTo("every step");
        assertSame(sequence.drive(), new Sequence.Drive(HERE, 400e6, 25e3));
        assertSame(sequence.scans(), new Sequence.Scans(HERE, 8, 2));
        assertThat(sequence.mergeGates()).isTrue();
        assertThat(sequence.sample()).isEqualTo(Sample.of(25e3, List.of(SPIN)));
    }

    @Test
    void shouldReadEveryGate() {
        List<Step> steps = read("steps.yaml").sweep().at(0).steps();

        Method best = Method.OPTIMAL;
        PhaseCycle cyclops = new PhaseCycle(List.of(0.0, PI / 2, PI, 3 * PI / 2));
        assertEach(
                steps.subList(0, 6),
                gate("gate h", free(H), best),
                gate("rotate -y", free(new Su2(ROOT_HALF, 0, ROOT_HALF, 0)), Method.EULER),
                new Step.Gate(HERE, "rotate", free(new Su2(0, 0, -0.6, -0.8)), best, null, 80e-6, ZERO, Set.of()),
                new Step.Gate(HERE, "u", free(H), best, null, null, cyclops, Set.of("scope")),
                gate("su2", List.of(new Target(SPIN, new Su2(0.5, 0.5, 0.5, 0.5), Sign.EXACT)), best),
                new Step.Gate(HERE, "gate x", free(X), best, new Robustness(0.1, 2500, 1e-3), null, ZERO, Set.of()));
    }

    @Test
    void shouldReadEveryOtherStep() {
        List<Step> steps = read("steps.yaml").sweep().at(0).steps();

        Step wait = new Step.Repeat(HERE, "block wait", 1, List.of(new Step.Delay(HERE, 40e-6, Set.of())));
        assertEach(
                steps.subList(6, steps.size()),
                new Step.Pulse(HERE, 10e-6, 0.5, -1000, PhaseCycle.of(PI / 2), Set.of("scope", "laser")),
                new Step.Shape(
                        HERE,
                        "shape lab/ramp.RF",
                        Schedule.of(new Segment(100e-6, 0.5, 0, 0), new Segment(300e-6, 0.25, PI / 2, 0)),
                        free(new Su2(ROOT_HALF, -ROOT_HALF, 0, 0)),
                        new Robustness(0.05, 1000, 1e-4),
                        PhaseCycle.of(PI),
                        Set.of()),
                new Step.Delay(HERE, 100e-6, Set.of("laser")),
                new Step.Spacing(HERE, 1e-3, Set.of()),
                new Step.Acquire(HERE, 2e-3, 256, new PhaseCycle(List.of(0.0, PI)), Set.of()),
                new Step.Acquire(HERE, 1e-3, 1, ZERO, Set.of()),
                new Step.Trigger(HERE, 1, Set.of()),
                new Step.VirtualZ(HERE, PI / 4),
                new Step.Barrier(HERE),
                new Step.Reset(HERE, 20e-6),
                new Step.Measure(HERE, 400e-6),
                new Step.Repeat(HERE, "repeat", 1_000_000_000, List.of(wait)),
                new Step.Decouple(HERE, Train.XY8, 16, 200e-6, gate("gate x", free(X), Method.BB1)),
                new Step.Decouple(HERE, Train.CPMG, 3, 100e-6, gate("gate x", free(X), Method.OPTIMAL)));
    }

    @Test
    void shouldReadSpinsSweepsAndTheSampleFromJson() {
        SequenceFile file = read("experiment.json");
        Sequence sequence = file.sweep().at(3 * 6 + 2 + 1);

        Spin a = new Spin("a", 0.5, 100);
        Spin b = new Spin("b", 1.5, 1100);
        assertThat(file.device()).contains(Profiles.load("ad9959"));
        assertThat(file.sweep().points()).isEqualTo(21 * 3 * 2);
        assertThat(sequence.name()).isEqualTo("experiment");
        assertThat(sequence.parameters())
                .containsExactly(
                        new Parameter("tau", 30e-6, "s"), new Parameter("rate", 10e3, "Hz"), new Parameter("n", 4, ""));
        assertThat(sequence.spins()).containsExactly(a, b);
        assertSame(sequence.scans(), new Sequence.Scans(HERE, 2, 0));
        assertThat(sequence.sample())
                .isEqualTo(new Sample(
                        10e3,
                        List.of(new Spin("a", 0.6, -2000), new Spin("b", 0.75, 6000)),
                        1,
                        10e-3,
                        new Spread(Shape.LORENTZIAN, 30),
                        new Spread(Shape.GAUSSIAN, 0.02),
                        200,
                        100,
                        7));
        assertEach(
                sequence.steps(),
                gate(
                        "targets a: gate x, b: gate i",
                        List.of(new Target(a, X, Sign.EXACT), new Target(b, Su2.IDENTITY, Sign.FREE)),
                        Method.OPTIMAL),
                gate(
                        "targets a: gate h, b: rotate z",
                        List.of(
                                new Target(a, H, Sign.EXACT),
                                new Target(b, new Su2(ROOT_HALF, 0, 0, -ROOT_HALF), Sign.EXACT)),
                        Method.OPTIMAL),
                new Step.Repeat(HERE, "repeat", 4, List.of(new Step.Delay(HERE, 30e-6, Set.of()))));
    }

    @Test
    void shouldKeepTheDefaults() {
        SequenceFile file = read("spread.yaml");
        Sequence sequence = file.sweep().at(0);

        assertThat(file.device()).isEmpty();
        assertThat(sequence.mergeGates()).isFalse();
        assertThat(sequence.spins()).containsExactly(new Spin("a", 1, 0));
        assertSame(sequence.scans(), new Sequence.Scans(HERE, 1, 0));
        assertThat(sequence.sample())
                .isEqualTo(new Sample(
                        25e3,
                        List.of(new Spin("a", 0.9, 1000)),
                        1,
                        2,
                        new Spread(Shape.UNIFORM, 50),
                        Spread.NONE,
                        1000,
                        0,
                        0));
        assertThat(((Step.Gate) sequence.steps().get(0)).robustness()).isEqualTo(new Robustness(0.01, 0, 1e-4));
        assertSame(sequence.steps().get(1), new Step.Pulse(HERE, 1e-6, 1, 0, ZERO, Set.of()));
    }

    @Test
    void shouldReadEveryKeyOfAProfile() {
        assertThat(read("steps.yaml").device())
                .contains(new DeviceProfile(
                        "probe",
                        new Hardware(new Tick(1, 125_000_000), 500, 14, 10, new Dds(4, 32)),
                        false,
                        new RfPath(true, 2, 600e6, List.of(new RfPath.Point(0.5, 20e3), new RfPath.Point(1, 30e3))),
                        new Limits(1e6, 10e-3, 0.1, 0.1, 0.9, 390e6, 410e6),
                        new Wiring(
                                Map.of("scope", new Wiring.Line(2, 0), "laser", new Wiring.Line(3, 700e-9)),
                                true,
                                new Wiring.Amplifier(0, 2e-6, 1e-6),
                                new Wiring.Line(1, 3e-6),
                                5e-6),
                        null));
    }

    @Test
    void shouldReadAnAwgOverItsBase() {
        DeviceProfile profile = Profiles.load(FOLDER.resolve("lab/awg.yaml").toString());

        assertThat(profile.name()).isEqualTo("awg");
        assertThat(profile.hardware()).isEqualTo(new Hardware(new Tick(1, 250_000_000), 1, 14, 15, new Dds(1, 64)));
        assertThat(profile.awg()).isEqualTo(new Awg("keysight-33500b", 1_000_000, 250e6));
    }
}
