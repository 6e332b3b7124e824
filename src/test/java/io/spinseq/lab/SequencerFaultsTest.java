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
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users of other pulse sequencers have tripped over. */
class SequencerFaultsTest {
    @TempDir
    Path folder;

    @OnBothDevices
    void shouldNotLetRoundingDriftInALoopOrInStepsWrittenOut(String device) {
        String pass = "{pulse: {duration: 10.0030004 us}}, {delay: 20.0031003 us}";
        String writtenOut = String.join(", ", Collections.nCopies(500, pass));
        for (String steps : List.of("{repeat: 50, steps: [{repeat: 10, steps: [" + pass + "]}]}", writtenOut)) {
            List<Row> pulses = Experiment.of(folder, device, "steps: [" + steps + "]")
                    .table()
                    .pulses();
            assertThat(pulses).hasSize(500);
            for (int k = 0; k < 500; k++) {
                assertThat(pulses.get(k).start()).isCloseTo(k * 30.0061007e-6, within(0.51 * tick(device)));
                assertThat(pulses.get(k).seconds()).isEqualTo(pulses.get(0).seconds());
            }
        }
    }

    @OnBothDevices
    void shouldNotLetRoundingDriftAcrossBlocksInnerLoopsAndTrains(String device) {
        String blocks = "blocks: {p: [{pulse: {duration: 10.0030004 us}}], d: [{delay: 200 us}]}\n";
        for (String wait : List.of(
                "{delay: 200 us}",
                "{block: d}",
                "{repeat: 4, steps: [{delay: 50 us}]}",
                "{decouple: {train: cpmg, pulses: 2, spacing: 100 us}}")) {
            String steps = "steps: [{repeat: 200, steps: [{repeat: 3, steps: [{block: p}]}, " + wait + "]}]";
            assertThat(Experiment.of(folder, device, blocks + steps).table().seconds())
                    .as(wait)
                    .isCloseTo(200 * 230.0090012e-6, within(tick(device)));
        }
    }

    @OnBothDevices
    void shouldHoldBackAMarkerThatWouldLeadTheRf(String device) {
        Table table = Experiment.of(folder, device, "markers: {scope: {line: 1, latency: -8 us}}", """
                steps: [{delay: 40 us}, {gate: h, markers: scope}]
                """)
                .table();
        assertThat(table.rf()).extracting(Span::start).containsExactly(40e-6);
        assertThat(table.high(1)).extracting(Span::start).containsExactly(48e-6);
        assertThat(table.high(1).get(0).end()).isCloseTo(table.rf().get(0).end() + 8e-6, within(1e-18));
        assertThat(Rotation.distance(table.rotation(), turn(1, 0, 1, 180))).isLessThan(rounding(device));
    }

    @OnBothDevices
    void shouldRaiseNoFalseErrorFromFloatingPointTimes(String device) {
        Table table = Experiment.of(folder, device, "limits: {max_pulse: 0.6 ms}", """
                steps:
                  - pulse: {duration: 0.2 ms + 0.4 ms}
                  - delay: 0.3 ms - 0.1 ms - 0.2 ms
                  - delay: 3 * 0.1 ms - 0.3 ms
                  - delay: 0.012 ms - 0.008 ms
                  - pulse: {duration: 0.1 ms + 0.1 ms}
                  - spacing: 0.7 ms - 0.4 ms
                  - pulse: {duration: 0.4 ms}
                """)
                .table();
        assertThat(table.rows()).extracting(Row::seconds).containsExactly(600e-6, 4e-6, 200e-6, 400e-6);
    }

    @ParameterizedTest
    @CsvSource({"ideal, 0.4 ps, 1 ps", "ad9959, 3 ns, 4 us", "ad9959, 2 us, 4 us"})
    void shouldNeverDropADelayThatIsTooShortToPlay(String device, String delay, String least) {
        assertThat(Experiment.of(folder, device, "steps: [{gate: x}, {delay: " + delay + "}, {gate: x}]")
                        .refusal())
                .contains("step 1", delay, "min_segment of " + least);
    }

    @OnBothDevices
    void shouldAddUpDelaysThatAreEachBelowATick(String device) {
        String steps = "steps: [{gate: x}, {repeat: 100000000, steps: [{delay: 0.4 ps}]}, {gate: x}]";
        assertThat(Experiment.of(folder, device, steps).table().seconds()).isCloseTo(80e-6, within(tick(device)));
    }

    @Test
    void shouldRoundAFileToTheRasterOfTheDeviceInUseAndSaySo() {
        Experiment experiment = Experiment.of(folder, "phase-only", """
                device: ad9959
                steps: [{pulse: {duration: 10.4 us}}, {delay: 9.6 us}, {pulse: {duration: 10 us}}]
                """);
        assertThat(experiment.table().rows()).extracting(Row::seconds).containsExactly(10e-6, 10e-6, 10e-6);
        assertThat(experiment.command("check").err()).contains("10.4 us is played as 10 us");
    }

    @OnBothDevices
    void shouldRefuseRatherThanLengthenADelayForDeadTime(String device) {
        Experiment fid = Experiment.of(folder, device, "receiver: {line: 1, dead_time: 12 us}", """
                parameters: {gap: 12 us}
                steps: [{gate: sx}, {delay: gap}, {acquire: 100 us}]
                """);
        assertThat(fid.table().high(1)).extracting(Span::start).containsExactly(22e-6);
        assertThat(fid.set("gap=8us").refusal()).contains("step 2", "dead_time of 12 us", "wait 4 us longer");
    }

    @OnBothDevices
    void shouldGiveEveryShotTheSamePhase(String device) {
        JsonNode shots = Experiment.of(folder, device, """
                scans: {count: 7, delay: 1.2345678 ms}
                sample: {detuning: 3.3 kHz}
                steps: [{gate: h}, {virtual_z: 1 rad}, {delay: 33.3333333 us}, {gate: t}, {gate: sx}]
                """).shots();
        assertThat(shots)
                .hasSize(7)
                .allSatisfy(shot -> assertThat(bloch(shot, 0)).isEqualTo(bloch(shots.get(0), 0)));
    }

    @OnBothDevices
    void shouldCarryThePhaseOnAcrossTheSegmentsOfOnePulse(String device) {
        // The marker's latency cuts the gate in two.
        Table table = Experiment.of(folder, device, "markers: {laser: {line: 2, latency: 8 us}}", """
                steps: [{gate: s}, {delay: 20 us, markers: laser}]
                """)
                .table();
        List<Row> parts = table.pulses();
        assertThat(parts).hasSize(2);
        double reached = parts.get(0).phase()
                + 2 * Math.PI * parts.get(0).offset() * parts.get(0).seconds();
        assertThat(apart(reached, parts.get(1).phase())).isCloseTo(0, within(1e-8));
        assertThat(Rotation.distance(table.rotation(), turn(0, 0, 1, 90))).isLessThan(rounding(device));
    }

    @OnBothDevices
    void shouldPutEveryUpdateOnTheDevicesGrid(String device) {
        Table table = Experiment.of(folder, device, "amplifier: {line: 0, lead: 5.001 us, lag: 4.003 us}", """
                steps:
                  - repeat: 9
                    steps: [{gate: h}, {spacing: 77.7777777 us}, {pulse: {duration: 5.0051 us}}, {delay: 31.41592 us}]
                  - decouple: {train: uhrig, pulses: 5, spacing: 123.4567 us}
                """)
                .table();
        double end = 0;
        for (Row row : table.rows()) {
            assertThat(Math.IEEEremainder(row.start() / tick(device), 1)).isCloseTo(0, within(1e-5));
            assertThat(row.start()).isCloseTo(end, within(1e-16));
            end = row.end();
        }
    }

    @OnBothDevices
    void shouldKeepThePhaseAfterSecondsAndAfterMoreThan32BitsOfTicks(String device) {
        for (String wait : List.of("2.2 s", "4.3 s", "35 s", "3600.000001 s")) {
            Experiment ramsey = Experiment.of(folder, device, "steps: [{gate: h}, {delay: " + wait + "}, {gate: h}]");
            assertThat(Rotation.distance(ramsey.table().rotation(), Rotation.IDENTITY))
                    .isLessThan(rounding(device));
            assertThat(bloch(ramsey.shots().get(0), 0))
                    .containsExactly(new double[] {0, 0, 1}, within(rounding(device)));
        }
    }

    @OnBothDevices
    void shouldReturnToTheCarriersPhaseAfterMoreThan32BitsOfTicksAtAnOffset(String device) {
        Table table = Experiment.of(folder, device, """
                steps: [{pulse: {duration: 40 s, offset: 123.4567 kHz}}, {pulse: {duration: 10 us, phase: 1 rad}}]
                """).table();
        assertThat(table.rows()).extracting(Row::start).containsExactly(0.0, 40.0);
        assertThat(table.rows().get(1).phase()).isCloseTo(1, within(rounding(device) / 15));
    }

    @OnBothDevices
    void shouldNeverUnrollALoopToCheckIt(String device) {
        String profile = """
                amplifier: {line: 0, lead: 8 us, lag: 4 us}
                limits: {max_pulse: 1 ms, max_duty: 50 %, duty_window: 1 s}
                """;
        Experiment.of(folder, device, profile, """
                scans: 1000
                steps: [{repeat: 10000, steps: [{repeat: 1000, steps: [{gate: h}, {delay: 50 us}]}]}]
                """).passes();
    }

    @OnBothDevices
    void shouldSwitchEachMarkerEarlyByItsOwnLatency(String device) {
        Table table = Experiment.of(folder, device, "markers: {scope: 1, shutter: {line: 2, latency: 16 us}}", """
                steps: [{delay: 40 us}, {gate: x, markers: [scope, shutter]}, {delay: 40 us}]
                """)
                .table();
        assertThat(table.rf().get(0).start()).isEqualTo(40e-6);
        assertThat(table.high(1)).isEqualTo(table.rf());
        assertThat(table.high(2).get(0).start()).isEqualTo(24e-6);
        assertThat(table.high(2).get(0).end()).isCloseTo(44e-6, within(1e-18));
    }
}
