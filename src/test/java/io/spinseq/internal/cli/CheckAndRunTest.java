package io.spinseq.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckAndRunTest {
    private static final String DRIVE = "name: s\ndrive: {carrier: 10 MHz, rabi: 25 kHz}\n";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void shouldSayWhatWasPlayedHowLongAndWhereTheSpinEnded() throws IOException {
        CliRun run = CliRun.of("run", write("s.yaml", DRIVE + "steps: [{gate: sx}, {delay: 5 us}, {gate: s}]"));

        assertThat(run.err()).isEmpty();
        assertThat(run.out().replaceAll("\\d\\.\\d\\de[-+]\\d\\d", "E").replaceAll("\\d+ frames, \\d+", "N"))
                .isEqualToNormalizingNewlines("""
                s on ideal, a dry run on the simulator
                step  what     length        Euler         infidelity
                0     gate sx  10 us         10 us         E
                1     delay    5 us
                2     gate s   26.457513 us  30 us         E
                The shot lasts 41.457513 us.
                The gates take 36.457513 us, 91.14 % of the 40 us of their Euler sequences.
                Spin a ended at x = 1.000000, y = 0.000000, z = 0.000000.
                Played in full: N bytes, 0 retransmitted.
                """);
    }

    @Test
    void shouldPrintAShotForEachPointAndScan() throws IOException {
        JsonNode shots = CliRun.of(
                        "run",
                        "--json",
                        write(
                                "s.yaml",
                                DRIVE + "scans: 2\nsweep: {t: [0 us, 10 us, 20 us]}\nsteps: [{pulse: {duration: t}}]"))
                .json()
                .get("shots");

        assertThat(shots)
                .extracting(shot -> Math.round(shot.get("duration_s").asDouble() * 1e6))
                .containsExactly(0L, 0L, 10L, 10L, 20L, 20L);
        assertThat(shots)
                .extracting(shot -> Math.round(shot.at("/spins/0/bloch/2").asDouble() * 1000))
                .containsExactly(1000L, 1000L, 0L, 0L, -1000L, -1000L);
    }

    @Test
    void shouldShowAskedAndActualAndTheMargins() throws IOException {
        Path device =
                write("board.yaml", "base: phase-only\nlimits: {max_pulse: 40 us, max_duty: 50 %, duty_window: 1 ms}");
        CliRun run = CliRun.of(
                "check",
                write("s.yaml", DRIVE + "steps: [{pulse: {duration: 10 us}}, {delay: 7.4 us}]"),
                "--device",
                device);

        assertThat(run.out()).isEqualToNormalizingNewlines("""
                s on board: carrier 10 MHz, Rabi rate 25 kHz, tick 1 us

                step  what   start         length
                0     pulse  0 s           10 us
                1     delay  10 us         7 us          asked 7.4 us, actual 7 us

                The shot lasts 17 us.
                Margins:
                  min_segment: 7 us, limit 1 us
                  max_pulse: 10 us, limit 40 us (25 % of it)
                  max_duty: 1 %, limit 50 % (2 % of it)
                """);
    }

    @Test
    void shouldGiveTheTimelineAsJson() throws IOException {
        JsonNode check = CliRun.of(
                        "check", "--json", write("s.yaml", DRIVE + "steps: [{repeat: 3, steps: [{gate: s}]}]"))
                .json();

        assertThat(check.get("duration_s").asDouble()).isCloseTo(3 * 26.457513e-6, within(1e-11));
        assertThat(check.at("/timeline/1/passes").asInt()).isEqualTo(3);
        assertThat(check.at("/timeline/1/claim").asText()).isEqualTo("proven_minimal");
        assertThat(check.at("/timeline/1/euler_s").asDouble()).isCloseTo(30e-6, within(1e-15));
    }

    @Test
    void shouldRefuseALateSweepPointBeforeTouchingThePortOrTheResults() throws IOException {
        Path sequence = write("s.yaml", DRIVE + "device: ad9959\nsweep: {t: [8 us, 1 us]}\nsteps: [{delay: t}]");
        Path results = write("results.csv", "yesterday's");
        CliRun run = CliRun.of("run", sequence, "--port", folder.resolve("no-port"), "-o", results);

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err().strip())
                .endsWith("step 0 (delay): it lasts 1 us, less than the device's min_segment of 4 us (at t = 1 us)");
        assertThat(results).hasContent("yesterday's");
    }

    @Test
    void shouldCountTheDutyAcrossSweepPoints() throws IOException {
        Path device = write("board.yaml", "base: ad9959\nlimits: {max_duty: 10 %, duty_window: 1 ms}");
        CliRun run = CliRun.of(
                "check",
                write(
                        "s.yaml",
                        DRIVE + "sweep: {t: [40 us, 48 us, 56 us]}\nsteps: [{pulse: {duration: t}}, {delay: 500 us}]"),
                "--device",
                device);

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err())
                .contains(
                        "step 0: RF is on for 10.4 % of the 1 ms from 0 s into sweep point 1, above the device's max_duty of 10 %");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            s.yaml --set tau | --set tau: write NAME=VALUE, as in tau=2ms
            s.yaml --set a=1 --set a=2 | --set gives a twice
            s.yaml --rabi 1kHz | --rabi and --carrier are for a .qasm file; a sequence file has them under drive
            s.yaml --point 1 | there is no sweep point 1; the points are numbered from 0 to 0
            s.qasm --rabi 1kHz | a circuit needs --rabi and --carrier, as in --rabi 25kHz --carrier 10MHz
            s.qasm --rabi 1kHz --carrier 1MHz --set a=1 | a circuit has no parameters to set
            s.yaml --devise ideal | Unknown options: '--devise', 'ideal'
            """)
    void shouldRefuseBadOptions(String line, String message) throws IOException {
        Object[] words = Stream.of(("check " + line).split(" ", -1)).toArray();
        words[1] = write((String) words[1], DRIVE + "steps: [{gate: x}]");
        CliRun run = CliRun.of(words);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err().lines().findFirst()).contains(message);
        assertThat(run.out()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "report", "export"})
    void shouldNeverWriteOverItsInput(String command) throws IOException {
        Path sequence = write("s.json", DRIVE + "steps: [{gate: x}]");
        Path device = write("d.json", "{\"base\": \"ideal\"}");

        assertThat(CliRun.of(command, sequence, "-o", folder.resolve("./s.json"))
                        .err())
                .endsWith("it is the sequence itself" + System.lineSeparator());
        assertThat(CliRun.of(command, sequence, "--device", device, "-o", device)
                        .status())
                .isEqualTo(2);
        assertThat(sequence).content().startsWith(DRIVE);
        assertThat(device).content().contains("base");
    }

    @Test
    void shouldKeepControlCharactersInNamesOffTheTerminal() throws IOException {
        Path sequence =
                write("s.yaml", "name: \"a\\e[2Jb\"\ndrive: {carrier: 10 MHz, rabi: 25 kHz}\nsteps: [{gate: x}]");

        assertThat(CliRun.of("run", sequence).out()
                        + CliRun.of("check", sequence).out())
                .contains("[2Jb")
                .doesNotContain("\u001b");
    }
}
