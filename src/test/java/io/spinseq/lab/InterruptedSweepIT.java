package io.spinseq.lab;

import static io.spinseq.lab.Experiment.bloch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spinseq.testing.Child;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real process is stopped part way through a sweep. */
@Tag("tools")
class InterruptedSweepIT {
    private static final String LONG_SWEEP = """
            sweep: {angle: {from: 0 deg, to: 999 deg, points: 1000}}
            sample: {detuning_spread: {gaussian: 1 Hz}, members: 10000}
            steps:
              - repeat: 500
                steps: [{pulse: {duration: 40 us}}, {delay: 10 us}]
              - pulse: {duration: t90, phase: angle}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"INT, 130", "KILL, 137"})
    void shouldKeepEveryFinishedPointInAWholeDocument(String signal, int status) throws IOException {
        Path results = folder.resolve("results.json");
        Path sequence = Experiment.of(folder, "ideal", LONG_SWEEP).file();
        // A build started in the background hands its children a SIGINT that is ignored.
        List<String> command = new ArrayList<>(List.of("env", "--default-signal=INT"));
        command.addAll(CliRun.process("run", sequence, "-o", results));
        int finished;
        try (Child run = Child.start(folder, command)) {
            Child.await(
                    "three points",
                    () -> !run.process().isAlive()
                            || (Files.exists(results)
                                    && read(results).get("shots").size() >= 3));
            assertThat(results).as(run.err()).exists();
            finished = read(results).get("shots").size();
            run.signal(signal);
            assertThat(run.finish().status()).as(run.err()).isEqualTo(status);
        }
        JsonNode document = read(results);
        assertThat(document.get("complete").asBoolean()).isFalse();
        JsonNode shots = document.get("shots");
        assertThat(shots.size()).isBetween(Math.max(3, finished), 999);
        for (int point = 0; point < shots.size(); point++) {
            assertThat(bloch(shots.get(point), 0)[0]).isCloseTo(Math.sin(Math.toRadians(point)), within(1e-3));
        }
    }

    private static JsonNode read(Path file) throws IOException {
        return new ObjectMapper().readTree(file.toFile());
    }
}
