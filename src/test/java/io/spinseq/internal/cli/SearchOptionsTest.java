package io.spinseq.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.internal.solver.Search;
import io.spinseq.solver.Progress;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class SearchOptionsTest {
    @Test
    void shouldKeepTheCacheWhereThePlatformDoes(@TempDir Path home) {
        String user = home.toString();
        String other = home.resolve("other").toString();

        assertThat(SearchOptions.cacheFolder(Map.of(), "Linux", user)).isEqualTo(home.resolve(".cache/spinseq"));
        assertThat(SearchOptions.cacheFolder(Map.of(), "Mac OS X", user))
                .isEqualTo(home.resolve("Library/Caches/spinseq"));
        assertThat(SearchOptions.cacheFolder(Map.of("LOCALAPPDATA", other), "Windows 11", user))
                .isEqualTo(Path.of(other, "spinseq"));
        assertThat(SearchOptions.cacheFolder(Map.of("XDG_CACHE_HOME", other), "Linux", user))
                .isEqualTo(Path.of(other, "spinseq"));
        assertThat(SearchOptions.cacheFolder(Map.of("SPINSEQ_CACHE", other, "XDG_CACHE_HOME", user), "Linux", user))
                .isEqualTo(Path.of(other));
        assertThat(SearchOptions.cacheFolder(Map.of(), "Linux", "?")).isNull();
    }

    @Test
    void shouldPassItsFlagsToTheSearch() {
        SearchOptions options = CommandLine.populateCommand(
                new SearchOptions(), "--effort=3", "--seed=-5", "--threads=7", "--no-cache");

        assertThat(options.search(Progress.NONE)).isEqualTo(new Search(3, -5, 7, null, Progress.NONE));
    }

    @Test
    void shouldRejectAnEffortOfZero() {
        CliRun run = CliRun.of("check", "config/sequences/two-spins.yaml", "--effort", 0);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("--effort must be from 1 to 1000, not 0");
    }

    @Test
    void shouldShowThePapersCoordinatesForTheShippedPair() {
        JsonNode found = CliRun.of("check", "config/sequences/two-spins.yaml", "--json", "--no-cache")
                .json()
                .at("/timeline/0/coordinates");

        Map.of("phi0", 0, "slope0", -2, "curvature0", 0, "a", 2, "b", 3, "t", 3)
                .forEach((name, value) ->
                        assertThat(found.get(name).asDouble()).as(name).isCloseTo(value, within(1e-7)));
    }

    @Test
    void shouldInvertTheShippedRobustExamplesMiscalibratedSample() {
        JsonNode run = CliRun.of("run", "config/sequences/robust.yaml", "--json", "--no-cache", "--device", "ad9959")
                .json();

        // A plain pulse leaves it at −0.96.
        assertThat(run.at("/shots/0/spins/0/bloch/2").asDouble()).isLessThan(-0.985);
    }

    @Test
    void shouldExitWithTheCauseAndTheBestResultOfAnImpossibleGate(@TempDir Path folder) throws IOException {
        Path twins = Files.writeString(folder.resolve("twins.yaml"), """
                drive: {carrier: 10 MHz, rabi: 25 kHz}
                spins: [{name: a}, {name: b}]
                steps: [{targets: {a: {gate: x}, b: {gate: i}}}]
                """);

        CliRun run = CliRun.of("run", twins, "--no-cache");

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.out()).isEmpty();
        assertThat(run.err())
                .contains("spins 'a' and 'b' have the same coupling and detuning", "worst infidelity of 5.00e-01");
    }
}
