package io.spinseq.lab;

import static io.spinseq.lab.Experiment.bloch;
import static io.spinseq.lab.Experiment.rounding;
import static io.spinseq.lab.Table.apart;
import static io.spinseq.lab.Table.turn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.lab.Table.Row;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a device profile does to protect an amplifier and a probe, from the files to the segment table. */
class ProtectionTest {
    private static final String AMPLIFIER = "amplifier: {line: 0, lead: 8 us, lag: 4 us}\n";
    private static final String DUTY = "limits: {max_duty: 10 %, duty_window: 10 ms}";

    @TempDir
    Path folder;

    @OnBothDevices
    void shouldTakeTheAmplifiersLeadAndLagOutOfTheDelays(String device) {
        String steps =
                "steps: [{delay: 40 us}, {repeat: 3, steps: [{gate: x}, {delay: 10 us}, {gate: sx}, {delay: 40 us}]}]";
        Table plain = Experiment.of(folder, device, steps).table();
        Table gated = Experiment.of(folder, device, AMPLIFIER, steps).table();
        assertThat(gated.rf()).isEqualTo(plain.rf());
        assertThat(gated.seconds()).isCloseTo(plain.seconds(), within(1e-18));
        assertThat(gated.high(0)).hasSize(3);
        for (int pass = 0; pass < 3; pass++) {
            assertThat(gated.high(0).get(pass).start()).isCloseTo(32e-6 + pass * 80e-6, within(1e-18));
            assertThat(gated.high(0).get(pass).end()).isCloseTo(84e-6 + pass * 80e-6, within(1e-18));
        }
    }

    @OnBothDevices
    void shouldOpenTheAmplifierBeforeAFirstPulseButNotThroughATriggerWait(String device) {
        Table table =
                Experiment.of(folder, device, AMPLIFIER, "steps: [{gate: x}]").table();
        assertThat(table.rows()).extracting(Row::seconds).containsExactly(8e-6, 20e-6, 4e-6);
        assertThat(table.rows()).allMatch(row -> row.isHigh(0));
        assertThat(Experiment.of(folder, device, AMPLIFIER, "steps: [{trigger: {timeout: 1 s}}, {gate: x}]")
                        .refusal())
                .contains("step 0", "lead of 8 us");
    }

    @OnBothDevices
    void shouldHoldTheDeadTimeAcrossTheEndsOfLoopsAndScans(String device) {
        String body = "[{acquire: 20 us}, {gate: x}, {delay: 8 us}]";
        String receiver = "receiver: {dead_time: 12 us}";
        Experiment.of(folder, device, receiver, "steps: " + body).passes();
        for (String again : List.of("steps: [{repeat: 2, steps: " + body + "}]", "scans: 2\nsteps: " + body)) {
            assertThat(Experiment.of(folder, device, receiver, again).refusal())
                    .contains("8 us after RF", "dead_time of 12 us");
        }
    }

    @OnBothDevices
    void shouldCountUnbrokenRfAsOnePulseAcrossStepsLoopsAndScans(String device) {
        String limit = "limits: {max_pulse: 100 us}";
        Experiment.of(folder, device, limit, "steps: [{repeat: 5, steps: [{gate: x}]}]")
                .passes();
        for (String steps : List.of(
                "steps: [{repeat: 6, steps: [{gate: x}, {virtual_z: 1 rad}]}]",
                "steps: [{pulse: {duration: 60 us}}, barrier, {delay: 0 us}, {pulse: {duration: 60 us}}]",
                "steps: [{repeat: 2, steps: [{pulse: {duration: 60 us}}, {delay: 1 ms}, {pulse: {duration: 60 us}}]}]",
                "scans: 6\nsteps: [{gate: x}]",
                "sweep: {t: [80 us, 120 us]}\nsteps: [{pulse: {duration: t}}]")) {
            assertThat(Experiment.of(folder, device, limit, steps).refusal())
                    .contains("step", "120 us", "max_pulse of 100 us");
        }
    }

    @OnBothDevices
    void shouldSlideTheDutyWindowAcrossLoopsScansAndSweepPoints(String device) {
        String pass = "[{pulse: {duration: 600 us}}, {delay: gap}]";
        for (String steps : List.of(
                "steps: [{repeat: 100000, steps: " + pass + "}]",
                "scans: 100000\nsteps: " + pass,
                "sweep: {n: [1, 2]}\nsteps: " + pass)) {
            Experiment experiment = Experiment.of(folder, device, DUTY, "parameters: {gap: 9 ms}\n" + steps);
            experiment.passes();
            assertThat(experiment.set("gap=8.9ms").refusal()).contains("step 0", "11 %", "max_duty of 10 %");
        }
    }

    @OnBothDevices
    void shouldRefuseAPulseAboveTheHighestAmplitudeAndSlowAGateToIt(String device) {
        String limit = "limits: {max_amplitude: 0.5}";
        assertThat(Experiment.of(
                                folder,
                                device,
                                limit,
                                "steps: [{delay: 8 us}, {pulse: {duration: 8 us, amplitude: 0.6}}]")
                        .refusal())
                .contains("step 1", "0.6", "max_amplitude of 0.5");
        Table table = Experiment.of(folder, device, limit, "steps: [{gate: h}, {gate: x, method: bb1}]")
                .table();
        assertThat(table.rows()).allMatch(row -> row.amplitude() <= 0.5);
        assertThat(Rotation.distance(table.rotation(), turn(0, 1, 0, 90))).isLessThan(rounding(device));
    }

    @OnBothDevices
    void shouldRefuseACarrierOutsideTheRange(String device) {
        Experiment experiment = Experiment.of(folder, device, "limits: {min_carrier: 9 MHz, max_carrier: 11 MHz}", """
                parameters: {f: 11 MHz}
                drive: {carrier: f, rabi: 25 kHz}
                steps: [{gate: x}]
                """);
        experiment.passes();
        assertThat(experiment.set("f=12MHz").refusal()).contains("12 MHz", "max_carrier of 11 MHz");
        assertThat(experiment.set("f=8MHz").refusal()).contains("8 MHz", "min_carrier of 9 MHz");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
             1 | local_oscillator: 12.5 GHz
            -1 | local_oscillator: 12.8 GHz; phase_sense: inverted
             2 | local_oscillator: 12.4 GHz; multiplier: 2
            64 | multiplier: 64
            """)
    void shouldReachAMicrowaveCarrierThroughAMixerOrMultiplier(int gain, String path) {
        String sequence =
                "drive: {carrier: 12.642812 GHz, rabi: 25 kHz}\nsteps: [{gate: h}, {virtual_z: 90 deg}, {gate: h}]";
        assertThat(Experiment.of(folder, "ad9959", sequence).refusal()).contains("12.642812 GHz", "local_oscillator");
        Experiment experiment = Experiment.of(folder, "ad9959", path.replace("; ", "\n"), sequence);
        double tolerance = rounding("ad9959") * Math.max(1, gain / 4.0);
        assertThat(bloch(experiment.shots().get(0), 0)).containsExactly(new double[] {0, -1, 0}, within(tolerance));
        assertThat(experiment.table().pulses()).hasSize(2).allSatisfy(row -> {
            assertThat(apart(gain * row.more().get(2), row.phase())).isCloseTo(0, within(1e-12));
            assertThat(gain * row.more().get(3)).isCloseTo(row.offset(), within(1e-9));
        });
    }

    @OnBothDevices
    void shouldUndoAnAmplifiersCompression(String device) {
        String table = """
                amplitude_table:
                  - {amplitude: 0.25, rabi: 10 kHz}
                  - {amplitude: 0.5, rabi: 20 kHz}
                  - {amplitude: 1, rabi: 30 kHz}
                """;
        Experiment experiment = Experiment.of(folder, device, table, """
                parameters: {rate: 25 kHz}
                drive: {carrier: 10 MHz, rabi: rate}
                steps: [{gate: x}, {pulse: {duration: 20 us, amplitude: 0.5}}]
                """);
        List<Row> pulses = experiment.table().pulses();
        assertThat(pulses.get(0).more().get(1)).isCloseTo(0.75, within(1e-3));
        assertThat(pulses.get(1).more().get(1)).isCloseTo(0.3125, within(1e-3));
        assertThat(bloch(experiment.shots().get(0), 0))
                .containsExactly(new double[] {0, 1, 0}, within(rounding(device)));
        assertThat(experiment.set("rate=31kHz").refusal()).contains("31 kHz", "30 kHz");
    }
}
