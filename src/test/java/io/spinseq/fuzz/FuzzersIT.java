package io.spinseq.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.Jazzer;
import io.spinseq.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs Jazzer on every target: briefly, or for as long as scripts/fuzz says. */
@Tag("tools")
class FuzzersIT {
    private static final int SECONDS = Integer.getInteger("fuzz.seconds", 0);
    private static final int BRIEF_RUNS = 2000;
    private static final String OURS = "io.spinseq.**";
    private static final String GENERATED = "io.spinseq.internal.wire.**";
    private static final String ONLY = System.getProperty("fuzz.only", "");

    static Stream<FuzzTarget> targets() throws IOException {
        return FuzzTarget.all().stream().filter(target -> target.name().startsWith(ONLY));
    }

    @ParameterizedTest
    @MethodSource("targets")
    void shouldFindNothing(FuzzTarget target, @TempDir Path scratch) throws IOException, InterruptedException {
        Path work = Files.createDirectories(Path.of("target/fuzz", target.name()));
        List<String> command = Child.java(
                Jazzer.class,
                "--target_class=" + target.className(),
                "--instrumentation_includes=" + OURS,
                "--custom_hook_includes=" + OURS,
                "--instrumentation_excludes=" + GENERATED,
                "--custom_hook_excludes=" + GENERATED,
                "--reproducer_path=" + work,
                "-artifact_prefix=" + work + "/",
                SECONDS == 0 ? "-runs=" + BRIEF_RUNS : "-max_total_time=" + SECONDS,
                "-timeout=60",
                "-rss_limit_mb=0",
                (SECONDS == 0 ? scratch : Files.createDirectories(work.resolve("corpus"))).toString(),
                target.keptInputs().toString());
        command.addAll(1, List.of("-Xmx1g", "-XX:TieredStopAtLevel=" + (SECONDS == 0 ? 1 : 4)));
        try (Child jazzer = Child.start(work, command)) {
            assertThat(jazzer.process().waitFor(SECONDS + 300L, TimeUnit.SECONDS))
                    .isTrue();

            assertThat(jazzer.finish().status())
                    .as("%s%nFix it, and copy that input to %s", jazzer.err(), target.keptInputs())
                    .isZero();
            System.out.println(target + ": "
                    + jazzer.err()
                            .lines()
                            .filter(line -> line.startsWith("Done "))
                            .findFirst()
                            .orElseThrow());
        }
    }
}
