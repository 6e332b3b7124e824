package io.spinseq.internal.compiler;

import static io.spinseq.internal.compiler.Compiling.AD9959;
import static io.spinseq.internal.compiler.Compiling.DRIVE;
import static io.spinseq.internal.compiler.Compiling.IDEAL;
import static io.spinseq.internal.compiler.Compiling.SHIFTER;
import static io.spinseq.internal.compiler.Compiling.compile;
import static io.spinseq.internal.compiler.Compiling.played;
import static io.spinseq.internal.compiler.Compiling.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Played;
import io.spinseq.spin.Gate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingTest {
    @Test
    void shouldKeepEveryEdgeWithinATickOfWhereItIsWritten() {
        List<Played> rows =
                played(steps(SHIFTER, "{repeat: 1000, steps: [{delay: 7.3 us}, {pulse: {duration: 10.4 us}}]}"));

        for (int pass = 0; pass < 1000; pass++) {
            Played pulse = rows.get(2 * pass + 1);
            assertThat(pulse.ticks()).isEqualTo(10);
            assertThat((double) pulse.startTick()).isCloseTo(17.7 * pass + 7.3, within(1.0));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {repeat: 3, steps: [{pulse: {duration: 10.4 us}}]}, {delay: 20 us} | 51.2
            {pulse: {duration: 10.4 us}}, {repeat: 2, steps: [{delay: 20 us}]} | 50.4
            {pulse: {duration: 9.6 us}}, {decouple: {train: xy4, pulses: 4, spacing: 50 us, pi: {pulse: {duration: 20.4 us}}}} | 209.6
            {acquire: 10.3 us}, {delay: 0 us}, {pulse: {duration: 10.3 us}}, {delay: 5 us} | 25.6
            """)
    void shouldMakeUpForRoundedPulsesInTheNextGapWhereverItLies(String pass, double micros) {
        assertThat(steps(SHIFTER, "{repeat: 1000, steps: [" + pass + "]}").shotSeconds() * 1e6)
                .isCloseTo(1000 * micros, within(1.0));
    }

    @Test
    void shouldWarnOfAnUnfinishedPhaseCycleAndOfAnAmplifierThatIsOnInAWindow() {
        String sequence = DRIVE
                + "scans: SCANS\nsteps: [{pulse: {duration: 8 us, phase: [x, y, -x, -y]}}, {delay: 8 us}, {acquire: 1 ms}, {delay: 1 ms}]";

        assertThat(compile(AD9959 + "amplifier: {line: 0, lag: 8 us}", sequence.replace("SCANS", "8"))
                        .warnings())
                .isEmpty();
        assertThat(compile(AD9959 + "amplifier: {line: 0, lag: 20 us}", sequence.replace("SCANS", "6"))
                        .warnings())
                .extracting(warning -> warning.substring(warning.indexOf("step")))
                .containsExactly(
                        "step 0 (pulse): its cycle of 4 phases is left unfinished by 6 scans",
                        "step 2 (acquire): the amplifier's lead or lag reaches into this window");
    }

    @Test
    void shouldKeepThePhaseRampOfAGateThatALateMarkersEdgeCuts() {
        Compiled compiled = steps(AD9959 + "markers: {scope: {line: 1, latency: -8 us}}", "{gate: s, markers: scope}");

        assertThat(played(compiled))
                .extracting(row -> row.ticks() + " " + row.markers())
                .containsExactly("1000 0", "2307 2", "1000 2");
        assertThat(Gate.S.su2().infidelity(Compiling.propagator(compiled))).isLessThan(2e-7);
    }

    @Test
    void shouldGiveEachOfAShapesManyRowsItsExactLength(@TempDir Path folder) throws IOException {
        Path shape = Files.writeString(folder.resolve("long.RF"), "0 1023 1\n90 512 1\n".repeat(100_000));

        assertThat(played(steps(IDEAL, "{shape: {file: '" + shape + "', duration: 20 s}}")))
                .hasSize(200_000)
                .allMatch(row -> row.ticks() == 100_000_000);
    }

    @ParameterizedTest
    @CsvSource({"70", "-70"})
    void shouldCountTheFractionsOfTheGapsThatAMarkersLatencySpans(int latency) {
        String gaps = "{repeat: 40, steps: [{pulse: {duration: 1 us}}, {delay: 1.9 us}]}";
        List<Played> high = played(steps(
                        SHIFTER + "markers: {a: {line: 0, latency: " + latency + " us}}",
                        gaps + ", {delay: 10 us, markers: a}, " + gaps))
                .stream()
                .filter(row -> row.markers() == 1)
                .toList();

        assertThat((double) high.get(0).startTick()).isCloseTo(116 - latency, within(1.0));
        assertThat((double) high.stream().mapToLong(Played::ticks).sum()).isCloseTo(10, within(1.0));
    }

    @Test
    void shouldShowTheLengthAskedForOnlyWhereTheTickChangesIt() {
        List<Entry> timeline = steps(SHIFTER, "{delay: 10.4 us}, {delay: 10.4 us}, {delay: 0.1 ms + 0.2 ms}")
                .timeline();

        assertThat(timeline)
                .extracting(entry -> Math.round(entry.seconds() * 1e6))
                .containsExactly(10L, 11L, 300L);
        assertThat(timeline).extracting(entry -> entry.askedSeconds() != null).containsExactly(true, true, false);
    }

    @Test
    void shouldJoinDelaysThatAreTooShortAloneEvenAcrossThePassesOfALoop() {
        List<Played> rows = played(
                steps(
                        AD9959,
                        "{delay: 2 us}, {repeat: 3, steps: [{delay: 2 us}, {pulse: {duration: 8 us}}, {delay: 2 us}]}, {repeat: 250, steps: [{delay: 8 ns}]}"));

        assertThat(rows).extracting(Played::ticks).containsExactly(500L, 1000L, 500L, 1000L, 500L, 1000L, 500L);
    }

    @Test
    void shouldSpaceCentresEvenlyIntoThroughAndOutOfALoop() {
        List<Double> centres = centres(
                steps(
                        AD9959,
                        "{gate: sx}, {repeat: 50, steps: [{spacing: 100.003 us}, {gate: h}, {delay: 5 us}]}, {spacing: 100.003 us}, {gate: z}"));

        assertThat(centres).hasSize(52);
        for (int i = 0; i < centres.size(); i++) {
            assertThat(centres.get(i) - centres.get(0)).isCloseTo(i * 100.003e-6, within(4.01e-9));
        }
    }

    @Test
    void shouldLetTwoSpacingsMeetAtTheCentreOfAWindow() {
        List<Played> rows = played(
                steps(
                        SHIFTER,
                        "{pulse: {duration: 10 us}}, {repeat: 2, steps: [{spacing: 50 us}, {pulse: {duration: 20 us}}, {spacing: 50 us}, {acquire: 30 us}]}"));

        assertThat(rows).extracting(Played::ticks).containsExactly(10L, 35L, 20L, 25L, 30L, 25L, 20L, 25L, 30L);
    }

    @ParameterizedTest
    @CsvSource({
        "cpmg, 90 90",
        "xy4, 0 90 0 90",
        "xy8, 0 90 0 90 90 0 90 0",
        "kdd, 30 0 90 0 30 120 90 180 90 120 30 0 90 0 30 120 90 180 90 120"
    })
    void shouldPlaceAndPhaseTheTrains(String train, String degrees) {
        Compiled compiled = steps(
                IDEAL,
                "{decouple: {train: " + train + ", pulses: 40, spacing: 100 us, pi: {pulse: {duration: 20 us}}}}");

        List<Played> pulses =
                played(compiled).stream().filter(row -> row.amplitude() > 0).toList();
        List<String> pattern = List.of(degrees.split(" ", -1));
        for (int j = 0; j < 40; j++) {
            assertThat(centres(compiled).get(j)).isCloseTo((j + 0.5) * 100e-6, within(1e-12));
            assertThat(Math.toDegrees(compiled.device().phaseRad(pulses.get(j).phase())))
                    .isCloseTo(Double.parseDouble(pattern.get(j % pattern.size())), within(1e-9));
        }
        assertThat(compiled.shotSeconds()).isCloseTo(4e-3, within(1e-12));
    }

    @Test
    void shouldPlaceUhrigsPulsesByHisFormula() {
        List<Double> centres = centres(steps(IDEAL, "{decouple: {train: uhrig, pulses: 5, spacing: 200 us}}"));

        double[] shares = {(2 - Math.sqrt(3)) / 4, 0.25, 0.5, 0.75, (2 + Math.sqrt(3)) / 4};
        for (int j = 0; j < shares.length; j++) {
            assertThat(centres.get(j)).isCloseTo(shares[j] * 1e-3, within(1e-12));
        }
    }

    @Test
    void shouldTimeAllScansAlikeAndStepEachCycleByItself() {
        Compiled compiled = compile(SHIFTER, DRIVE + """
                scans: {count: 15, delay: 1 ms}
                steps:
                  - pulse: {duration: 10 us, phase: [x, -x]}
                  - repeat: 3
                    steps: [{delay: 10.3 us}, {pulse: {duration: 20 us, phase: [x, y, -y]}}]
                """);

        List<Played> rows = played(compiled);
        assertThat(rows).hasSize(15 * 8);
        for (int scan = 0; scan < 15; scan++) {
            List<Played> shot = rows.subList(8 * scan, 8 * scan + 8);
            assertThat(shot).extracting(Played::ticks).containsExactly(10L, 10L, 20L, 11L, 20L, 10L, 20L, 1000L);
            assertThat(shot.get(0).phase() >>> 62).isEqualTo(scan % 2 * 2L);
            assertThat(shot.get(6).phase() >>> 62).isEqualTo(new int[] {0, 1, 3}[scan % 3]);
        }
    }

    @Test
    void shouldKeepATrillionPassesFoldedWithAnAmplifierAndEveryLimit() {
        Compiled compiled = compile(AD9959 + """
                amplifier: {line: 0, lead: 8 us, lag: 4 us}
                markers: {laser: {line: 1, latency: 16 us}}
                limits: {max_pulse: 1 ms, max_duty: 25 %, duty_window: 100 ms}
                """, DRIVE + """
                scans: {count: 1000, delay: 1 s}
                steps:
                  - repeat: 1000000
                    steps:
                      - repeat: 1000
                        steps: [{gate: x}, {delay: 80 us}]
                      - {delay: 100 us, markers: laser}
                      - delay: 100 us
                """);

        assertThat(size(compiled.program().body())).isLessThan(500);
        assertThat(Compiling.margin(compiled, "max_duty")).isCloseTo(0.2, within(1e-3));
        assertThat(Compiling.margin(compiled, "max_pulse")).isCloseTo(20e-6, within(1e-8));
    }

    @Test
    void shouldAddTheAmplifiersLeadAndLagAroundAShotThatHasNoRoomForThem() {
        Compiled compiled =
                steps(SHIFTER + "amplifier: {line: 2, lead: 5 us, lag: 3 us}", "{pulse: {duration: 10 us}}");

        assertThat(played(compiled)).extracting(Played::ticks).containsExactly(5L, 10L, 3L);
        assertThat(played(compiled)).allMatch(row -> row.markers() == 4 && row.step() == 0);
        assertThat(compiled.timeline())
                .extracting(Entry::label)
                .containsExactly("amplifier lead", "pulse", "amplifier lag");
    }

    @Test
    void shouldHoldTheAmplifierOnLongerRatherThanPlayTooShortASegment() {
        String pulse = "{pulse: {duration: 8 us}}";
        List<Played> rows = played(steps(
                AD9959 + "amplifier: {line: 0, lead: 1 us, lag: 1 us}",
                "{delay: 16 us}, " + pulse + ", {delay: 10 us}, " + pulse + ", {trigger: {timeout: 1 s}}"));

        assertThat(rows)
                .extracting(row -> row.ticks() * 8 + (row.markers() == 1 ? " on" : " off"))
                .containsExactly(
                        "12000 off", "4000 on", "8000 on", "6000 on", "4000 on", "8000 on", "4000 on", "4000 off");
    }

    @Test
    void shouldKeepThePhaseRampOfAGateThatAMarkersEdgeCuts() {
        Compiled compiled = steps(
                AD9959 + "markers: {laser: {line: 1, latency: 8 us}}", "{gate: s}, {delay: 40 us, markers: laser}");

        assertThat(played(compiled)).extracting(Played::markers).containsExactly(0, 2, 2, 0);
        assertThat(Gate.S.su2().infidelity(Compiling.propagator(compiled))).isLessThan(2e-7);
    }

    private static List<Double> centres(Compiled compiled) {
        double tick = compiled.device().hardware().tick().seconds();
        return played(compiled).stream()
                .filter(row -> row.amplitude() > 0)
                .map(row -> (row.startTick() + row.ticks() / 2.0) * tick)
                .toList();
    }

    private static int size(List<Instruction> body) {
        return body.stream()
                .mapToInt(each -> each instanceof Loop loop ? 1 + size(loop.body()) : 1)
                .sum();
    }
}
