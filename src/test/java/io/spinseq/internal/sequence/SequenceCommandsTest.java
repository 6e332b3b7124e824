package io.spinseq.internal.sequence;

import static io.spinseq.internal.sequence.Texts.DRIVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The language through the whole product. */
class SequenceCommandsTest {
    private static final String RAMSEY = DRIVE + """
            parameters: {tau: 100 us}
            sweep: {tau: {from: 0 us, to: 200 us, points: 5}}
            sample: {detuning: 5 kHz}
            steps: [{gate: sx}, {delay: tau / 2}, {gate: sx}]
            """;

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("my sequence.yaml"), text);
    }

    @Test
    void shouldPlayAShotForEachPoint() throws IOException {
        JsonNode shots = CliRun.of("run", write(RAMSEY), "--json").json().get("shots");

        assertThat(shots).hasSize(5);
        for (int point = 0; point < 5; point++) {
            assertThat(shots.get(point).get("duration_s").asDouble()).isCloseTo(20e-6 + point * 25e-6, within(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tau=1.5ms", "tau=1,5 msec", "tau=1500\u00A0µs", "tau = 3 ms / 2"})
    void shouldSetAParameterInAnySpelling(String set) throws IOException {
        JsonNode shots =
                CliRun.of("run", write(RAMSEY), "--set", set, "--json").json().get("shots");

        assertThat(shots).hasSize(1);
        assertThat(shots.get(0).get("duration_s").asDouble()).isCloseTo(770e-6, within(1e-11));
    }

    @Test
    void shouldPlayNothingIfTheLastPointHasAMistake() throws IOException {
        Path file = write(RAMSEY.replace("tau / 2", "190 us - tau"));

        CliRun run = CliRun.of("run", file, "--json");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .startsWith(file
                        + ":5:29: delay '190 us - tau': must not be negative; it comes to -10 us (at tau = 200 us)");
    }

    @Test
    void shouldLetTheOptionOverrideAMissingDevice() throws IOException {
        Path file = write("device: gone.yaml\n" + RAMSEY);

        assertThat(CliRun.of("check", file).status()).isEqualTo(2);
        assertThat(CliRun.of("check", file, "--device", "AD9910", "--json")
                        .json()
                        .get("device")
                        .asText())
                .isEqualTo("ad9910");
    }
}
