package io.spinseq.internal.solver.ensemble;

import static io.spinseq.internal.solver.Grids.AD9959;
import static io.spinseq.internal.solver.Grids.SHIFTER;
import static io.spinseq.internal.solver.ensemble.Requests.PAIR;
import static io.spinseq.internal.solver.ensemble.Requests.X;
import static io.spinseq.internal.solver.ensemble.Requests.target;
import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.solver.Search;
import io.spinseq.solver.Progress;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Su2;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PulseCacheTest {
    @TempDir
    Path folder;

    private final AtomicInteger searches = new AtomicInteger();

    private GateSolution solve(Path cache) {
        Progress counter = (task, done, total) -> searches.addAndGet(done == total ? 1 : 0);
        return EnsembleSolver.solve(PAIR, AD9959.grid, new Search(1, 0, 2, cache, counter));
    }

    private PulseCache cache(GateRequest request, Grid grid, int effort, long seed) {
        return new PulseCache(new Problem(request, grid), new Search(effort, seed, 1, folder, Progress.NONE));
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    @Test
    void shouldReturnTheSameSolutionWithoutSearchingAgain() {
        GateSolution first = solve(folder.resolve("not/made/yet"));

        assertThat(solve(folder.resolve("not/made/yet"))).isEqualTo(first);
        assertThat(first.coordinates()).isNotNull();
        assertThat(searches).hasValue(1);
    }

    @Test
    void shouldIgnoreAnEntryWithAnyByteChangedOrMissingAndThenReplaceIt() throws IOException {
        GateSolution first = solve(folder);
        Path entry = files().get(0);
        byte[] whole = Files.readAllBytes(entry);
        PulseCache cache = cache(PAIR, AD9959.grid, 1, 0);
        assertThat(cache.read()).isNotNull();
        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= 1;
            Files.write(entry, changed);
            assertThat(cache.read()).isNull();
            Files.write(entry, Arrays.copyOf(whole, at));
            assertThat(cache.read()).isNull();
        }

        assertThat(solve(folder)).isEqualTo(first);
        assertThat(files()).containsExactly(entry);
        assertThat(entry).hasBinaryContent(whole);
    }

    @Test
    void shouldIgnoreAWholeEntryThatMakesAnotherGateOrIsOffTheGrid() {
        Schedule right = solve(folder).schedule();
        PulseCache cache = cache(PAIR, AD9959.grid, 1, 0);
        double step = AD9959.grid.phaseStepRad();
        for (Schedule wrong : List.of(AD9959.grid.snap(right.shifted(0.5)), right.shifted(step / 3), Schedule.EMPTY)) {
            assertThat(cache.write(new Found(wrong, null))).isTrue();
            assertThat(cache.read()).isNull();
        }
    }

    @Test
    void shouldKeyEntriesByAllThatDecidesThePulse() throws IOException {
        Grid grid = AD9959.grid;
        Target first = PAIR.targets().get(0);
        Target second = PAIR.targets().get(1);
        List<PulseCache> caches = List.of(
                cache(PAIR, grid, 1, 0),
                cache(PAIR, grid, 2, 0),
                cache(PAIR, grid, 1, 1),
                cache(PAIR, SHIFTER.grid, 1, 0),
                cache(
                        PAIR,
                        new Grid(
                                8e-9,
                                501,
                                grid.phaseStepRad(),
                                grid.offsetStepHz(),
                                grid.maxOffsetHz(),
                                grid.amplitudes()),
                        1,
                        0),
                cache(
                        PAIR,
                        new Grid(8e-9, 500, grid.phaseStepRad(), grid.offsetStepHz(), 1e3, grid.amplitudes()),
                        1,
                        0),
                cache(new GateRequest(26e3, PAIR.targets(), PAIR.method(), null, null), grid, 1, 0),
                cache(Requests.lasting(PAIR, 60e-6), grid, 1, 0),
                cache(Requests.over(PAIR, 0, 0, 1e-3), grid, 1, 0),
                cache(Requests.over(PAIR, 0.01, 0, 1e-3), grid, 1, 0),
                cache(Requests.over(PAIR, 0, 0.01, 1e-3), grid, 1, 0),
                cache(Requests.exact(target(0.6, 0, X), second), grid, 1, 0),
                cache(Requests.exact(target(0.5, 0.1, X), second), grid, 1, 0),
                cache(Requests.exact(target(0.5, 0, Su2.rotationZ(1)), second), grid, 1, 0),
                cache(Requests.exact(new Target(first.spin(), X, Sign.EXACT), second), grid, 1, 0));

        caches.forEach(cache -> cache.write(new Found(Schedule.EMPTY, null)));

        assertThat(files()).hasSameSizeAs(caches);
    }

    @Test
    void shouldSolveAllTheSameWhenTheFolderCannotBeMade() throws IOException {
        Path blocked = Files.writeString(folder.resolve("file"), "mine");

        assertThat(solve(blocked).infidelity()).isLessThan(1e-7);
        assertThat(blocked).hasContent("mine");
    }
}
