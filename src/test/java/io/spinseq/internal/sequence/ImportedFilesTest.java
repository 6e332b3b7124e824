package io.spinseq.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.testing.CliRun;
import io.spinseq.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapes and circuits, from the command line to the spins. */
class ImportedFilesTest {
    @TempDir
    Path folder;

    /** The least fidelities are those published for 300 offsets, between which the check may find a little worse. */
    @Tag("samples")
    @ParameterizedTest
    @CsvSource({"oc_19F_90x_1ms.bruk, sx, 0.99920", "oc_19F_180x_1ms.bruk, x, 0.99817"})
    void shouldCheckAPublishedShapeAgainstItsGateOverItsBand(String name, String gate, double fidelity)
            throws IOException {
        Path sequence =
                write("s.yaml", """
                drive: {carrier: 564.77 MHz, rabi: 15625 Hz}
                steps:
                  - shape: {file: '%s', duration: 1 ms}
                    gate: %s
                    band: {detuning: 106 ppm * carrier}
                """.formatted(Samples.file("bruker/" + name).toAbsolutePath(), gate));

        JsonNode check = CliRun.of("check", sequence, "--json").json();

        assertThat(Math.sqrt(1 - check.at("/timeline/0/infidelity").asDouble()))
                .isBetween(fidelity - 5e-5, fidelity + 5e-6);
    }

    @Tag("samples")
    @ParameterizedTest
    @ValueSource(strings = {"ideal", "ad9959"})
    void shouldGiveTheBenchmarkingCircuitItsPublishedOutcome(String device) {
        JsonNode run =
                circuit("run", Samples.file("qasm/rb32_derived.qasm"), device).json();
        assertThat(run.at("/shots/0/spins/0/bloch/2").asDouble()).isCloseTo(-1, within(1e-5));
    }

    @Test
    void shouldExitWithTwoForAShapeThatContradictsItself() throws IOException {
        Path shape = write("short.pk", "##NPOINTS= 2\n##XYPOINTS= (XY..XY)\n100, 0\n##END=\n");
        Path sequence = write(
                "s.yaml", "drive: {carrier: 10 MHz, rabi: 25 kHz}\nsteps: [{shape: {file: short.pk, duration: 1 ms}}]");

        CliRun run = CliRun.of("check", sequence);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(shape + ":1:12: NPOINTS is 2 but the file has 1 rows");
    }

    @Test
    void shouldRaiseTheProfilesMarkersAndCountDtInItsTicks() throws IOException {
        Path profile = write("p.yaml", "base: ad9959\nmarkers: {reset: 0, measure: 1}");
        Path file = write("c.qasm", "qubit q; bit c; x q; reset q; delay[1000dt] q; sx q; c = measure q;");

        JsonNode timeline = circuit("check", file, profile).json().get("timeline");
        JsonNode run = circuit("run", file, profile).json();

        assertThat(timeline)
                .extracting(entry -> entry.get("label").asText() + " "
                        + entry.get("duration_s").asDouble())
                .containsExactly("gate x 2.0E-5", "reset 1.0E-5", "delay 8.0E-6", "gate sx 1.0E-5", "measure 1.0E-5");
        assertThat(run.at("/shots/0/spins/0/bloch/1").asDouble()).isCloseTo(-1, within(1e-6));
    }

    private static CliRun circuit(String command, Path file, Object device) {
        return CliRun.of(command, file, "--rabi", "25kHz", "--carrier", "10MHz", "--device", device, "--json");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
