package io.spinseq.lab;

import static io.spinseq.lab.Experiment.bloch;
import static io.spinseq.lab.Experiment.rounding;
import static io.spinseq.lab.Experiment.tick;
import static io.spinseq.lab.Table.turn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.lab.Table.Span;
import io.spinseq.testing.BlochOde;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nested loops of random steps, held against their meaning worked out one step at a time. */
class RandomSequencesTest {
    private static final int SEQUENCES = 20;
    private static final double LEAD = 12e-6;
    private static final double LAG = 6e-6;
    private static final double WINDOW = 200e-6;

    @TempDir
    Path folder;

    /** Some steps: as written, with their loops written out, and the rotation that they should make. */
    private record Steps(String yaml, String unrolled, Rotation rotation) {
        Steps(String yaml, Rotation rotation) {
            this(yaml, yaml, rotation);
        }

        Steps then(Steps next) {
            return new Steps(yaml + ", " + next.yaml, unrolled + ", " + next.unrolled, next.rotation.applyTo(rotation));
        }
    }

    @OnBothDevices
    void shouldMakeTheProductOfTheStepsWhetherMergedOrNot(String device) {
        for (int seed = 0; seed < SEQUENCES; seed++) {
            Steps steps = steps(new Random(seed), 2);
            String yaml = "merge_gates: " + (seed % 2 == 0) + "\nsteps: [" + steps.yaml + "]";
            assertThat(bloch(Experiment.of(folder, device, yaml).shots().get(0), 0))
                    .as(yaml)
                    .containsExactly(steps.rotation.applyTo(Vector3D.PLUS_K).toArray(), within(10 * rounding(device)));
        }
    }

    @OnBothDevices
    void shouldRelaxInADryRunAsTheExportedTableWould(String device) {
        BlochOde spin = new BlochOde(0.9 * Experiment.RABI, 2e3, 3e-3, 2e-3);
        for (int seed = 0; seed < SEQUENCES; seed++) {
            String yaml = "sample: {coupling: 0.9, detuning: 2 kHz, t1: 3 ms, t2: 2 ms}\nsteps: ["
                    + steps(new Random(seed), 2).yaml + "]";
            Experiment experiment = Experiment.of(folder, device, yaml);
            double[] expected = experiment.table().evolve(spin, new double[] {0, 0, 1});
            double[] state = bloch(experiment.shots().get(0), 0);
            // The result is in the frame that virtual Z rotations leave, and the table in the carrier's.
            assertThat(state[2]).as(yaml).isCloseTo(expected[2], within(1e-9));
            assertThat(Math.hypot(state[0], state[1]))
                    .as(yaml)
                    .isCloseTo(Math.hypot(expected[0], expected[1]), within(1e-9));
        }
    }

    @OnBothDevices
    void shouldEndLoopsWhenTheirStepsWrittenOutWould(String device) {
        for (int seed = 0; seed < SEQUENCES; seed++) {
            Steps steps = steps(new Random(seed), 3);
            double written = Experiment.of(folder, device, "steps: [" + steps.unrolled + ", {delay: 1 ms}]")
                    .table()
                    .seconds();
            assertThat(Experiment.of(folder, device, "steps: [" + steps.yaml + ", {delay: 1 ms}]")
                            .table()
                            .seconds())
                    .as(steps.yaml)
                    .isCloseTo(written, within(1.1 * tick(device)));
        }
    }

    @OnBothDevices
    void shouldGateTheAmplifierAroundEveryPulseOfALoopWithoutMovingIt(String device) {
        for (int seed = 0; seed < SEQUENCES; seed++) {
            Steps steps = steps(new Random(seed), 3);
            List<Span> written = Experiment.of(folder, device, "steps: [{delay: 40 us}, " + steps.yaml + "]")
                    .table()
                    .rf();
            Table looped = Experiment.of(
                            folder,
                            device,
                            "amplifier: {line: 0, lead: 12 us, lag: 6 us}",
                            "steps: [{delay: 40 us}, " + steps.yaml + "]")
                    .table();
            List<Span> rf = looped.rf();
            List<Span> gate = looped.high(0);
            assertThat(rf).as(steps.yaml).hasSameSizeAs(written);
            for (int i = 0; i < rf.size(); i++) {
                Span pulse = rf.get(i);
                assertThat(pulse.start())
                        .as(steps.yaml)
                        .isEqualTo(written.get(i).start());
                assertThat(gate)
                        .as(steps.yaml)
                        .anyMatch(high ->
                                high.start() < pulse.start() - LEAD + 1e-15 && high.end() > pulse.end() + LAG - 1e-15);
            }
        }
    }

    @OnBothDevices
    void shouldFindTheBusiestWindowThatASearchOfTheWholeTableFinds(String device) {
        for (int seed = 0; seed < SEQUENCES; seed++) {
            String yaml = "steps: [{gate: h}, {delay: 300 us}, " + steps(new Random(seed), 3).yaml + "]";
            double duty = busiest(Experiment.of(folder, device, yaml).table().rf()) / WINDOW;
            assertThat(statusUnder(Math.min(1, duty + 2e-4), device, yaml))
                    .as(yaml)
                    .isZero();
            assertThat(statusUnder(duty - 2e-4, device, yaml)).as(yaml).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {47.00001e-6, -33.00001e-6})
    void shouldMoveEveryEdgeOfALineByItsLatencyAndNothingElse(double latency) {
        for (int seed = 0; seed < SEQUENCES; seed++) {
            String yaml = "steps: [{delay: 80 us}, " + steps(new Random(seed), 3).yaml + "]";
            Table prompt =
                    Experiment.of(folder, "ideal", "receiver: {line: 1}", yaml).table();
            Table late = Experiment.of(folder, "ideal", "receiver: {line: 1, latency: " + latency + " s}", yaml)
                    .table();
            assertThat(edges(late.rf(), 0)).as(yaml).containsExactly(edges(prompt.rf(), 0), within(1e-15));
            assertThat(edges(late.high(1), latency))
                    .as(yaml)
                    .containsExactly(edges(prompt.high(1), 0), within(1.1e-12));
            assertThat(Rotation.distance(late.rotation(), prompt.rotation()))
                    .as(yaml)
                    .isLessThan(1e-7);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"phase_sense: inverted", "multiplier: 3", "multiplier: 2\nphase_sense: inverted"})
    void shouldGiveTheSameStateAndSignalThroughAnyRfPath(String path) {
        for (int seed = 0; seed < SEQUENCES; seed += 3) {
            String yaml = "steps: [{gate: h}, " + steps(new Random(seed), 2).yaml
                    + ", {acquire: {duration: 8 us, phase: 1 rad}}]";
            JsonNode direct = Experiment.of(folder, "ideal", yaml).shots().get(0);
            JsonNode mixed = Experiment.of(folder, "ideal", path, yaml).shots().get(0);
            assertThat(bloch(mixed, 0)).as(yaml).containsExactly(bloch(direct, 0), within(1e-8));
            String last = "/signals/" + (direct.get("signals").size() - 1) + "/imag/0";
            assertThat(mixed.at(last).doubleValue())
                    .as(yaml)
                    .isCloseTo(direct.at(last).doubleValue(), within(1e-8));
        }
    }

    private static double[] edges(List<Span> spans, double shift) {
        return spans.stream()
                .flatMapToDouble(span -> DoubleStream.of(span.start() + shift, span.end() + shift))
                .toArray();
    }

    private int statusUnder(double duty, String device, String yaml) {
        return Experiment.of(folder, device, "limits: {duty_window: 200 us, max_duty: " + duty + "}", yaml)
                .command("check")
                .status();
    }

    /** Some busiest window starts where a pulse does. */
    private static double busiest(List<Span> rf) {
        return rf.stream()
                .mapToDouble(first -> rf.stream()
                        .filter(pulse -> pulse.start() >= first.start())
                        .mapToDouble(pulse ->
                                Math.max(0, Math.min(pulse.end(), first.start() + WINDOW) - pulse.start()))
                        .sum())
                .max()
                .orElseThrow();
    }

    private static Steps steps(Random random, int depth) {
        Steps all = step(random, depth);
        for (int more = 1 + random.nextInt(3); more > 0; more--) {
            all = all.then(step(random, depth));
        }
        return all;
    }

    private static Steps step(Random random, int depth) {
        int degrees = 60 + random.nextInt(240);
        double phase = Math.toRadians(degrees);
        double micros = 5 + random.nextInt(300_000) / 1e4;
        return switch (random.nextInt(depth > 0 ? 10 : 7)) {
            case 0 -> new Steps("{gate: h}", turn(1, 0, 1, 180));
            case 1 -> new Steps("{rotate: {axis: [1, 2, 3], angle: " + degrees + " deg}}", turn(1, 2, 3, degrees));
            case 2 ->
                new Steps(
                        "{pulse: {duration: " + micros + " us, phase: " + degrees + " deg}}",
                        turn(Math.cos(phase), Math.sin(phase), 0, 9 * micros));
            case 3 -> new Steps("{virtual_z: " + degrees + " deg}", turn(0, 0, 1, degrees));
            case 4 -> new Steps("{acquire: " + micros + " us}", Rotation.IDENTITY);
            case 5, 6 -> new Steps("{delay: " + 3 * micros + " us}", Rotation.IDENTITY);
            default -> loop(1 + random.nextInt(4), steps(random, depth - 1));
        };
    }

    private static Steps loop(int count, Steps body) {
        Steps all = body;
        for (int pass = 1; pass < count; pass++) {
            all = all.then(body);
        }
        return new Steps("{repeat: " + count + ", steps: [" + body.yaml + "]}", all.unrolled, all.rotation);
    }
}
