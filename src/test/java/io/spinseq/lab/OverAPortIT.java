package io.spinseq.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.lab.Table.Row;
import io.spinseq.testing.Child;
import io.spinseq.testing.CliRun;
import io.spinseq.testing.PtyPair;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Experiments played over a serial port, judged by what the far end recorded. */
@Tag("tools")
class OverAPortIT {
    private static final String STEPS = """
            scans: {count: 3, delay: 1.2345678 ms}
            steps: [{gate: h}, {virtual_z: 1 rad}, {delay: 33.3333333 us}, {gate: t}, {acquire: 100 us}]
            """;

    @TempDir
    Path folder;

    @Test
    void shouldRefuseAnotherRasterAndPlayEveryScanOfItsOwnAsExported() throws IOException {
        Path played = folder.resolve("played.csv");
        try (PtyPair cable = PtyPair.open(folder);
                Child board = Child.start(
                        folder, CliRun.process("simulator", "--port", cable.device(), "--record", played))) {
            board.awaitOutput("ready");
            CliRun refused = Experiment.of(folder, "ad9910", STEPS).command("run", "--port", cable.host());
            assertThat(refused.status()).isEqualTo(4);
            assertThat(refused.err()).contains("tick is 4 ns in the profile and 8 ns on the device");

            Experiment experiment = Experiment.of(folder, "ad9959", STEPS);
            JsonNode results =
                    experiment.command("run", "--port", cable.host(), "--json").json();
            assertThat(results.get("predicted").asBoolean()).isTrue();
            assertThat(results.findValues("signals")).isEmpty();

            List<Row> shot = experiment.table().pulses();
            List<Row> recorded = Table.read(played).pulses();
            assertThat(recorded).hasSize(6);
            for (int i = 0; i < 6; i++) {
                assertThat(recorded.get(i))
                        .usingRecursiveComparison()
                        .ignoringFields("step", "start")
                        .isEqualTo(shot.get(i % 2));
            }
        }
    }
}
