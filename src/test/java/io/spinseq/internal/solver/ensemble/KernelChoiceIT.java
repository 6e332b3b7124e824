package io.spinseq.internal.solver.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.testing.Child;
import io.spinseq.testing.CliRun;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which kernel runs depends on how the JVM was started. */
class KernelChoiceIT {
    private static final String EXPORTS = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    @TempDir
    Path folder;

    private CliRun java(List<String> options, String... mainAndArguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                CLASS_PATH + File.pathSeparator + folder));
        command.addAll(options);
        command.addAll(List.of(mainAndArguments));
        try (Child child = Child.start(folder, command)) {
            CliRun run = child.finish();
            assertThat(run.status()).as(run.err()).isZero();
            return run;
        }
    }

    @Test
    void shouldGiveTheSamePulseWithEitherKernelAndAnyWidthOfVector() throws IOException {
        Path sequence = Files.writeString(folder.resolve("robust.yaml"), """
                drive: {carrier: 10 MHz, rabi: 25 kHz}
                steps: [{gate: sx, robust: {amplitude: 10 %, detuning: 1 kHz, infidelity: 3e-3}}]
                """);
        String[] export = {"io.spinseq.internal.cli.Main", "export", sequence.toString(), "--no-cache"};

        CliRun scalar = java(List.of(), export);

        assertThat(scalar.out()).startsWith("step,start_s").contains("\n0,");
        assertThat(java(List.of(EXPORTS), export)).isEqualTo(scalar);
        assertThat(java(List.of("--add-modules=jdk.incubator.vector", "-XX:MaxVectorSize=16"), export)
                        .out())
                .isEqualTo(scalar.out());
    }

    @Test
    void shouldRunTheBenchmarkOnVectorsWithNoWarningAndNoAllocation() {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                CLASS_PATH,
                                "-d",
                                folder.toString(),
                                "bench/SideBySide.java"))
                .isZero();

        // Compiled before it is run, so that the count of bytes does not depend on how busy the machine is.
        CliRun run = java(List.of(EXPORTS, "-Xbatch"), getClass().getPackageName() + ".SideBySide", "304x500");

        assertThat(run.err()).isEmpty();
        assertThat(run.json().get("lanes").asInt()).isGreaterThan(1);
        assertThat(run.json().get("bytes").asInt()).isZero();
    }
}
