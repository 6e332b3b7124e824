package io.spinseq.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PortCommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"info", "stop", "simulator"})
    void shouldAskForThePort(String command) {
        assertRefused(CliRun.of(command), 2, "--port is missing; `spinseq ports` lists the ports");
    }

    @ParameterizedTest
    @ValueSource(strings = {"info", "stop", "simulator"})
    void shouldNotTakeAMissingPathForItsNamesakeInDev(String command) {
        Path port = folder.resolve("null");

        assertRefused(
                CliRun.of(command, "--port", port),
                4,
                "port " + port + " does not exist; `spinseq ports` lists those that do");
    }

    @Test
    void shouldLeaveAloneAFileGivenAsThePortAndAnEarlierRecord() throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "kept");

        assertRefused(CliRun.of("simulator", "--port", notes, "--record", notes), 4, notes + " is not a serial port");

        assertThat(notes).hasContent("kept");
    }

    @Test
    void shouldRefuseABaudRateOfZero() {
        assertRefused(
                CliRun.of("info", "--port", folder, "--baud", 115), 2, "the baud rate must be at least 1200, not 115");
        assertRefused(
                CliRun.of("run", "config/sequences/gates.yaml", "--baud", 0),
                2,
                "the baud rate must be positive, not 0");
    }

    @Test
    void shouldListPortsOrSayThatThereAreNone() {
        CliRun run = CliRun.of("ports");

        assertThat(run.status()).isZero();
        assertThat(run.err().contains("no serial ports found"))
                .isEqualTo(run.out().isEmpty());
    }

    @Test
    void shouldSendAMillionPassesInUnderFourKilobytes() throws IOException {
        Path sequence = Files.writeString(folder.resolve("loop.yaml"), """
                device: ad9959
                drive: {carrier: 10 MHz, rabi: 25 kHz}
                steps:
                  - {repeat: 1000000, steps: [{gate: h}, {delay: 10 us}]}
                """);

        assertThat(CliRun.of("run", sequence, "--json").json().at("/link/bytes").asInt())
                .isBetween(50, 250);
    }

    @Test
    void shouldPredictStreamingInADryRunOnlyWhenGivenABaudRate() throws IOException {
        StringBuilder shape = new StringBuilder("##TITLE= noise\n##NPOINTS= 40000\n##XYPOINTS= (XY..XY)\n");
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 40_000; i++) {
            shape.append(random.nextInt(20, 101))
                    .append(", ")
                    .append(random.nextInt(360))
                    .append('\n');
        }
        Files.writeString(folder.resolve("noise.pk"), shape + "##END=\n");
        Path sequence = Files.writeString(folder.resolve("shape.yaml"), """
                device: ad9959
                drive: {carrier: 10 MHz, rabi: 25 kHz}
                steps:
                  - delay: 10 us
                  - shape: {file: noise.pk, duration: 1.001 s, amplitude: 1}
                """);

        assertThat(CliRun.of("run", sequence, "--json").json().at("/link/bytes").asInt())
                .isBetween(200_000, 6 * 40_000);
        CliRun slow = CliRun.of("run", sequence, "--baud", 115_200);
        assertThat(slow.status()).isEqualTo(3);
        assertThat(slow.err()).contains("step 1: at 115200 baud the link cannot keep up", "--baud 921600 would do");
        assertThat(CliRun.of("run", sequence, "--baud", 921_600).status()).isZero();
    }

    private static void assertRefused(CliRun run, int status, String message) {
        assertThat(run.err().strip()).isEqualTo(message);
        assertThat(run.status()).isEqualTo(status);
    }
}
