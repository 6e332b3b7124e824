package io.spinseq.internal.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spinseq.error.InvalidInputException;
import io.spinseq.result.Counts;
import io.spinseq.result.LinkStats;
import io.spinseq.result.ParameterValue;
import io.spinseq.result.PointResult;
import io.spinseq.result.Shot;
import io.spinseq.result.Signal;
import io.spinseq.result.SpinState;
import io.spinseq.spin.BlochVector;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultWriterTest {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final RunInfo RUN = new RunInfo("echo \"1\"", "ideal", 2, false);
    private static final LinkStats LINK = new LinkStats(12, 340, 1);

    @TempDir
    Path folder;

    @Test
    void shouldWriteTheDocumentedJson() {
        StringWriter out = new StringWriter();
        try (ResultWriter writer = ResultWriter.json(out, RUN)) {
            writer.write(point(0, "a", 2));
            writer.finish(LINK);
        }
        assertThat(out).hasToString("""
                {"version":1,"name":"echo \\"1\\"","device":"ideal","predicted":false,"points":2,"units":{"tau":"s"},"shots":[
                {"point":0,"parameters":{"tau":0.001},"scan":0,"duration_s":1.2E-4,\
                "spins":[{"name":"a","bloch":[0.0,-1.0,0.0],"counts":{"0":3,"1":7}}],\
                "signals":[{"start_s":1.0,"dwell_s":0.5,"real":[0.25,0.25],"imag":[0.0,0.0]}]}
                ],"complete":true,"link":{"frames":12,"bytes":340,"retransmits":1}}
                """);
    }

    @Test
    void shouldWriteTheDocumentedCsv() {
        assertThat(csv(point(0, "a", 2))).hasContent("""
                version,kind,point,tau [s],scan,duration_s,spin,x,y,z,zeros,ones,window,time_s,real,imag
                1,shot,0,0.001,0,1.2E-4,a,0.0,-1.0,0.0,3,7,,,,
                1,signal,0,0.001,,,,,,,,,0,1.0,0.25,0.0
                1,signal,0,0.001,,,,,,,,,0,1.5,0.25,0.0
                """);
    }

    @Test
    void shouldMarkStatesAsPredictedOnRealHardware() throws IOException {
        for (String name : List.of("real.csv", "real.json")) {
            try (ResultWriter writer =
                    ResultWriter.toFile(folder.resolve(name), new RunInfo("echo", "ad9959", 1, true))) {
                writer.write(point(0, "a", 1));
            }
        }
        assertThat(Files.readAllLines(folder.resolve("real.csv")).get(1)).startsWith("1,predicted,0,");
        assertThat(JSON.readTree(folder.resolve("real.json").toFile())
                        .get("predicted")
                        .asBoolean())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            =1+1       | "'=1+1"
            ~ @sum~    | "' @sum"
            -a         | "'-a"
            a;=b       | "a;'=b"
            a,"b"      | "a,""b""\"
            ¹⁷¹Yb⁺     | "¹⁷¹Yb⁺"
            """)
    void shouldKeepANameTextInASpreadsheet(String name, String cell) throws IOException {
        assertThat(Files.readString(csv(point(0, name, 1)))).contains(",1.2E-4," + cell + ",0.0,");
    }

    @Test
    void shouldHoldAWholeDocumentAfterEveryPointHoweverLargeItGrows() throws IOException {
        Path file = folder.resolve("sweep.json");
        try (ResultWriter writer = ResultWriter.toFile(file, RUN)) {
            for (int point = 0; point < 8; point++) {
                writer.write(point(point, "a", 10_000));
                JsonNode sofar = JSON.readTree(file.toFile());
                assertThat(sofar.get("complete").asBoolean()).isFalse();
                assertThat(sofar.get("shots").findValues("point"))
                        .map(JsonNode::asInt)
                        .hasSize(point + 1)
                        .isSorted()
                        .doesNotHaveDuplicates();
            }
            writer.finish(LINK);
        }
        assertThat(JSON.readTree(file.toFile()).get("complete").asBoolean()).isTrue();
        assertThat(folder.toFile().list()).containsExactly("sweep.json");
    }

    @Test
    void shouldEndAnUnfinishedStreamAsAWholeDocument() throws IOException {
        StringWriter out = new StringWriter();
        try (ResultWriter writer = ResultWriter.json(out, RUN)) {
            writer.write(point(0, "a", 1));
        }
        assertThat(JSON.readTree(out.toString()).get("complete").asBoolean()).isFalse();
    }

    @Test
    void shouldWriteAFinishedPointAfterAnInterruption() throws IOException {
        Path file = folder.resolve("sweep.json");
        try (ResultWriter writer = ResultWriter.toFile(file, RUN)) {
            writer.write(point(0, "a", 1));
            Thread.currentThread().interrupt();
            writer.write(point(1, "a", 1));
        } finally {
            Thread.interrupted();
        }
        assertThat(JSON.readTree(file.toFile()).get("shots")).hasSize(2);
    }

    @Test
    void shouldLeaveEarlierResultsWhenNoPointFinishes() throws IOException {
        Path file = Files.writeString(folder.resolve("old.csv"), "yesterday");
        ResultWriter.toFile(file, RUN).close();
        assertThat(file).hasContent("yesterday");
    }

    @Test
    void shouldRefuseABadFileBeforeTheRun() {
        Path text = folder.resolve("a.txt");
        Path lost = folder.resolve("none/a.csv");
        assertThatThrownBy(() -> ResultWriter.toFile(text, RUN))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("cannot tell the format of " + text + ": end its name in .json or .csv");
        assertThatThrownBy(() -> ResultWriter.toFile(lost, RUN))
                .hasMessage("cannot write " + lost + ": its folder does not exist");
    }

    @Test
    void shouldNotMixItsPointsWithAnotherWritersText() throws IOException {
        Path file = folder.resolve("shared.csv");
        try (ResultWriter writer = ResultWriter.toFile(file, RUN)) {
            writer.write(point(0, "a", 1));
            Files.writeString(file, "another run");
            assertThatThrownBy(() -> writer.write(point(1, "a", 1)))
                    .hasMessage("cannot write " + file + ": another program changed it during the run");
        }
    }

    private Path csv(PointResult point) {
        Path file = folder.resolve("results.CSV");
        try (ResultWriter writer = ResultWriter.toFile(file, RUN)) {
            writer.write(point);
            writer.finish(LINK);
        }
        return file;
    }

    private static PointResult point(int index, String spin, int samples) {
        double[] real = new double[samples];
        Arrays.fill(real, 0.25);
        return new PointResult(
                index,
                List.of(new ParameterValue("tau", 1e-3, "s")),
                List.of(new Shot(0, 1.2e-4, List.of(new SpinState(spin, new BlochVector(0, -1, 0), new Counts(3, 7))))),
                List.of(new Signal(1, 0.5, real, new double[samples])));
    }
}
