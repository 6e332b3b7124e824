package io.spinseq.lab;

import static io.spinseq.lab.Experiment.bloch;
import static io.spinseq.lab.Experiment.rounding;
import static io.spinseq.lab.Experiment.tick;
import static io.spinseq.lab.Table.apart;
import static io.spinseq.lab.Table.turn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.lab.Table.Row;
import io.spinseq.lab.Table.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each part of the sequence language, from the file to what the spins do. */
class LanguageTest {
    @TempDir
    Path folder;

    @OnBothDevices
    void shouldWorkOutParametersFromASharedCalibrationAndTheCommandLine(String device) {
        Experiment.write(folder.resolve("lab.yaml"), """
                drive: {carrier: 10 MHz, t90: 12 us}
                parameters: {tau: 1 ms}
                blocks: {flip: [{gate: y}]}
                """);
        Experiment echo = Experiment.of(folder, device, """
                include: lab.yaml
                steps: [{gate: sx}, {delay: tau / 2 - t90}, {block: flip}]
                """);
        assertThat(echo.table().rows()).extracting(Row::seconds).containsExactly(12e-6, 488e-6, 24e-6);
        assertThat(echo.set("tau=2ms").table().rows()).extracting(Row::seconds).containsExactly(12e-6, 988e-6, 24e-6);
    }

    @OnBothDevices
    void shouldSweepAGridOfLinearLogarithmicAndListedValues(String device) {
        JsonNode shots = Experiment.of(folder, device, """
                sweep:
                  angle: {from: 90 deg, to: 180 deg, points: 3}
                  tau: {from: 10 us, to: 1 ms, points: 3, scale: log}
                  phi: [0 deg, 90 deg]
                steps: [{rotate: {axis: x, angle: angle}, phase: phi}, {delay: tau}]
                """).shots();
        assertThat(shots).hasSize(18);
        for (int point = 0; point < 18; point++) {
            int angles = point / 6;
            int decades = point / 2 % 3;
            double degrees = 90 + 45 * angles;
            double[] expected = turn(1 - point % 2, point % 2, 0, degrees)
                    .applyTo(Vector3D.PLUS_K)
                    .toArray();
            assertThat(bloch(shots.get(point), 0)).containsExactly(expected, within(rounding(device)));
            assertThat(shots.get(point).get("duration_s").asDouble())
                    .isCloseTo(degrees / 9e6 + 1e-5 * Math.pow(10, decades), within(tick(device)));
        }
    }

    @OnBothDevices
    void shouldScanTheCarrierAcrossALine(String device) {
        JsonNode shots = Experiment.of(folder, device, """
                parameters: {line: 10 MHz}
                sweep: {f: [9.975 MHz, 10 MHz, 10.025 MHz]}
                drive: {carrier: f, rabi: 25 kHz}
                sample: {detuning: line - carrier}
                steps: [{gate: x}]
                """).shots();
        double wing = 1 - Math.pow(Math.sin(Math.PI / Math.sqrt(2)), 2);
        assertThat(new double[] {bloch(shots.get(0), 0)[2], bloch(shots.get(1), 0)[2], bloch(shots.get(2), 0)[2]})
                .containsExactly(new double[] {wing, -1, wing}, within(1e-9));
    }

    @OnBothDevices
    void shouldSendAMillionPassesInUnder4kBAndKeepTheirPhase(String device) {
        JsonNode run =
                Experiment.of(folder, device, """
                steps:
                  - repeat: 1000
                    steps: [{repeat: 1000, steps: [{pulse: {duration: 8 us, offset: 12.345 kHz, amplitude: 0.1}}]}]
                  - reset: 10 us
                  - gate: h
                """).command("run", "--json").json();
        assertThat(run.get("link").get("bytes").asInt()).isBetween(1, 4000);
        assertThat(bloch(run.get("shots").get(0), 0)).containsExactly(new double[] {1, 0, 0}, within(rounding(device)));
    }

    @OnBothDevices
    void shouldMakeAGateWithAnOffsetOnEveryPass(String device) {
        List<Row> passes = Experiment.of(folder, device, """
                steps: [{repeat: 40, steps: [{repeat: 50, steps: [{gate: h}]}, {delay: 7.7777 us}]}]
                """).table().pulses();
        assertThat(passes).hasSize(2000).allSatisfy(pass -> {
            assertThat(pass.offset()).isNotZero().isEqualTo(passes.get(0).offset());
            assertThat(apart(passes.get(0).phase(), pass.phase())).isCloseTo(0, within(rounding(device) / 7));
        });
        assertThat(Rotation.distance(new Table(passes.subList(1999, 2000)).rotation(), turn(1, 0, 1, 180)))
                .isLessThan(rounding(device));
    }

    @OnBothDevices
    void shouldCyclePulsesAndGatesWithCyclesOfDifferentLengths(String device) {
        JsonNode shots = Experiment.of(folder, device, """
                scans: {count: 14, delay: 1 ms}
                steps:
                  - pulse: {duration: t90, phase: [x, y, -x, -y]}
                  - repeat: 1
                    steps: [{gate: h, phase: [0 deg, 120 deg, 240 deg]}]
                """).shots();
        assertThat(shots).hasSize(14);
        for (int scan = 0; scan < 14; scan++) {
            double first = Math.PI / 2 * scan;
            double second = 2 * Math.PI / 3 * scan;
            Vector3D expected = turn(Math.cos(second), Math.sin(second), 1, 180)
                    .applyTo(turn(Math.cos(first), Math.sin(first), 0, 90).applyTo(Vector3D.PLUS_K));
            assertThat(bloch(shots.get(scan), 0)).containsExactly(expected.toArray(), within(rounding(device)));
        }
    }

    @OnBothDevices
    void shouldSumWhatFollowsTheReceiversPhaseAndCancelTheRest(String device) {
        String steps = "scans: 4\nsteps: [{gate: sx, phase: [x, y, -x, -y]}, {acquire: {duration: 1 ms, phase: %s}}]";
        for (Map.Entry<String, Integer> receiver :
                Map.of("[x, y, -x, -y]", 4, "[x, -y, -x, y]", 0, "x", 0).entrySet()) {
            JsonNode shots = Experiment.of(folder, device, steps.replace("%s", receiver.getKey()))
                    .shots();
            JsonNode signal = shots.get(3).get("signals").get(0);
            assertThat(signal.get("real").get(0).asDouble()).isCloseTo(0, within(1e-9));
            assertThat(signal.get("imag").get(0).asDouble()).isCloseTo(-receiver.getValue(), within(1e-9));
        }
    }

    @OnBothDevices
    void shouldSpaceUnequalGatesFromCentreToCentreIntoAndOutOfLoops(String device) {
        List<Span> gates = Experiment.of(folder, device, """
                steps:
                  - gate: sx
                  - repeat: 30
                    steps: [{spacing: 100 us}, {gate: h}, {spacing: 100 us}, {gate: t}]
                  - spacing: 100 us
                  - gate: z
                """).table().rf();
        assertThat(gates).hasSize(62);
        for (int k = 0; k < 62; k++) {
            assertThat(gates.get(k).centre()).isCloseTo(5e-6 + k * 100e-6, within(0.51 * tick(device)));
        }
    }

    @OnBothDevices
    void shouldNameALeastSpacingThatThenFits(String device) {
        for (String steps : List.of(
                "{gate: h}, {spacing: gap}, {gate: t}", "{decouple: {train: uhrig, pulses: 7, spacing: gap}}")) {
            Experiment tight = Experiment.of(folder, device, "parameters: {gap: 5 us}\nsteps: [" + steps + "]");
            double least =
                    Double.parseDouble(tight.refusal().replaceAll("(?s).*the least that fits is ([0-9.]+) us.*", "$1"));
            tight.set("gap=" + least + "us").passes();
            assertThat(tight.set("gap=" + (least - 0.001) + "us").refusal()).contains("too short");
        }
    }

    @OnBothDevices
    void shouldRaiseNamedMarkersAndKeepThePhaseThroughATrigger(String device) {
        Table table = Experiment.of(folder, device, "markers: {pump: 3, detect: 5}", """
                steps:
                  - {delay: 16 us, markers: pump}
                  - gate: h
                  - trigger: {timeout: 1 s}
                  - gate: h
                  - {acquire: 80 us, markers: detect}
                """)
                .table();
        assertThat(table.high(3)).containsExactly(new Span(0, 16e-6));
        assertThat(table.high(5)).hasSize(1);
        assertThat(table.high(5).get(0).start()).isCloseTo(table.seconds() - 80e-6, within(1e-18));
        assertThat(Rotation.distance(table.rotation(), Rotation.IDENTITY)).isLessThan(rounding(device));
    }

    @OnBothDevices
    void shouldMakeAVirtualZInNoTimeWithTheEffectOfARealOne(String device) {
        String steps = "steps: [{gate: sx}, {repeat: 5, steps: [Z, {gate: h}]}, Z, {acquire: 10 us}]";
        JsonNode real = Experiment.of(folder, device, steps.replace("Z", "{gate: t}"))
                .shots()
                .get(0);
        Experiment virtual = Experiment.of(folder, device, steps.replace("Z", "{virtual_z: 45 deg}"));
        JsonNode shot = virtual.shots().get(0);
        assertThat(virtual.table().pulses()).hasSize(6);
        assertThat(bloch(shot, 0)).containsExactly(bloch(real, 0), within(rounding(device)));
        assertThat(shot.at("/signals/0/real/0").asDouble()).isCloseTo(bloch(real, 0)[0], within(rounding(device)));
        assertThat(shot.at("/signals/0/imag/0").asDouble()).isCloseTo(bloch(real, 0)[1], within(rounding(device)));
    }

    @OnBothDevices
    void shouldMergeNeighbouringGatesButNeverAcrossADelayOrBarrier(String device) {
        String steps = """
                steps: [{gate: h}, {gate: t}, {delay: 8 us}, {gate: sx}, barrier,
                        {gate: y}, {virtual_z: 30 deg}, {gate: s, phase: 1 rad}, {gate: h}]
                """;
        Table separate = Experiment.of(folder, device, steps).table();
        Table merged =
                Experiment.of(folder, device, "merge_gates: true\n" + steps).table();
        assertThat(merged.pulses()).extracting(Row::step).containsExactly(0, 3, 5);
        assertThat(merged.seconds()).isLessThan(separate.seconds() - 20e-6);
        assertThat(Rotation.distance(merged.rotation(), separate.rotation())).isLessThan(rounding(device));
    }

    @ParameterizedTest
    @CsvSource({
        "ideal, cpmg, 90 90 90",
        "ad9959, xy4, 0 90 0 90 0 90 0 90",
        "ideal, xy8, 0 90 0 90 90 0 90 0",
        "ad9959, xy8, 0 90 0 90 90 0 90 0 0 90 0 90 90 0 90 0",
        "ad9959, kdd, 30 0 90 0 30 120 90 180 90 120 30 0 90 0 30 120 90 180 90 120",
        "ideal, uhrig, 90 90 90 90 90 90",
        "ad9959, uhrig, 90 90 90 90 90"
    })
    void shouldPlayATrainWithItsPublishedPhasesAndTimes(String device, String train, String degrees) {
        List<String> phases = List.of(degrees.split(" "));
        int n = phases.size();
        Table table = Experiment.of(
                        folder,
                        device,
                        "steps: [{decouple: {train: " + train + ", pulses: " + n + ", spacing: 200.001 us}}]")
                .table();
        assertThat(table.pulses()).hasSize(n);
        assertThat(table.seconds()).isCloseTo(n * 200.001e-6, within(tick(device)));
        for (int j = 0; j < n; j++) {
            double share =
                    train.equals("uhrig") ? Math.pow(Math.sin(Math.PI * (j + 1) / (2 * n + 2)), 2) : (j + 0.5) / n;
            Row pulse = table.pulses().get(j);
            assertThat(pulse.seconds()).isEqualTo(20e-6);
            assertThat(pulse.centre()).isCloseTo(share * n * 200.001e-6, within(tick(device)));
            assertThat(apart(Math.toRadians(Double.parseDouble(phases.get(j))), pulse.phase()))
                    .isCloseTo(0, within(2e-4));
        }
    }

    @OnBothDevices
    void shouldKeepAStateAcrossACpmgTrainOnlyWithRobustPulses(String device) {
        // The spin starts at right angles to the pulses' axis, where their errors add up.
        // Four at an infidelity of 1e-3 may tilt it by 8·√1e-3 rad, which costs z 0.032.
        String train = "steps: [{decouple: {train: cpmg, pulses: 4, spacing: 400 us, pi: PI}}]";
        Map<String, Double> expected = Map.of(
                "{pulse: {duration: t180}}", Math.cos(4 * 0.05 * Math.PI),
                "{gate: x, method: bb1}", 1.0,
                "{gate: x, robust: {amplitude: 5 %, infidelity: 1e-3}}", 1.0);
        expected.forEach((pi, z) -> {
            Rotation made = Experiment.of(folder, device, train.replace("PI", pi))
                    .table()
                    .rotation(1.05 * Experiment.RABI, 0);
            assertThat(made.applyTo(Vector3D.PLUS_K).getZ()).as(pi).isCloseTo(z, within(0.032));
        });
    }
}
