package io.spinseq.internal.cli;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.solver.Search;
import io.spinseq.solver.Progress;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that may search for a pulse. */
final class SearchOptions {
    private static final int MOST_THREADS = 1024;

    @Option(
            names = "--effort",
            paramLabel = "N",
            description = "Search N times as long for ensemble and robust pulses (default: 1).")
    private int effort = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the search's random starts (default: 0).")
    private long seed;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Search on N threads; the pulse is the same on any number (default: all cores).")
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Option(names = "--no-cache", description = "Neither read nor write the cache of slow solves.")
    private boolean noCache;

    Search search(Progress progress) {
        requireWithin("--effort", effort, Search.MOST_EFFORT);
        requireWithin("--threads", threads, MOST_THREADS);
        Path cache = noCache
                ? null
                : cacheFolder(System.getenv(), System.getProperty("os.name", ""), System.getProperty("user.home", ""));
        return new Search(effort, seed, threads, cache, progress);
    }

    private static void requireWithin(String option, int value, int most) {
        if (value < 1 || value > most) {
            throw new InvalidInputException(option + " must be from 1 to " + most + ", not " + value);
        }
    }

    /** Returns the folder for slow solves, or null if the user has no place for one. */
    static @Nullable Path cacheFolder(Map<String, String> environment, String system, String userHome) {
        try {
            String chosen = environment.getOrDefault("SPINSEQ_CACHE", "");
            if (!chosen.isEmpty()) {
                return Path.of(chosen);
            }
            Path caches = Path.of(environment.getOrDefault("XDG_CACHE_HOME", ""));
            if (!caches.isAbsolute()) {
                String home = environment.getOrDefault("HOME", userHome);
                if (system.startsWith("Windows")) {
                    caches = Path.of(environment.getOrDefault("LOCALAPPDATA", ""));
                } else {
                    caches = Path.of(home, system.startsWith("Mac") ? "Library/Caches" : ".cache");
                }
            }
            return caches.isAbsolute() ? caches.resolve("spinseq") : null;
        } catch (InvalidPathException e) {
            return null;
        }
    }
}
