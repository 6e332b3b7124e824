package io.spinseq.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Writes sequences and exports them through the command line. */
@Timeout(60)
abstract class Exports {
    static final double RABI_HZ = 25e3;
    static final String DRIVE = "drive: {carrier: 10 MHz, rabi: 25 kHz}\n";

    @TempDir
    Path folder;

    Path sequence(String text) throws IOException {
        return Files.writeString(folder.resolve("s.yaml"), text);
    }

    Path steps(String steps) throws IOException {
        return sequence(DRIVE + "steps: [" + steps + "]\n");
    }

    CliRun export(Path sequence, String file, Object... options) {
        return CliRun.of(Stream.concat(
                        Stream.of("export", sequence, "--no-cache", "-o", folder.resolve(file)), Stream.of(options))
                .toArray());
    }

    /** Exports, and returns what was printed. */
    String exported(Path sequence, String file, Object... options) {
        CliRun run = export(sequence, file, options);
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    /** Asserts a refusal that leaves no file behind; the message is given without its place in the sequence. */
    void assertRefused(CliRun run, int status, String message) throws IOException {
        assertThat(run.err().strip().replaceFirst("^.*s\\.yaml:\\d+:\\d+: ", ""))
                .isEqualTo(message);
        assertThat(run.status()).isEqualTo(status);
        assertThat(files()).allMatch(name -> name.endsWith(".yaml"));
    }

    List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    /** Returns the number after some words. */
    static double after(String words, String text) {
        Matcher number =
                Pattern.compile(Pattern.quote(words) + " *([-+.\\deE]+)").matcher(text);
        assertThat(number.find()).as("'%s' in %s", words, text).isTrue();
        return Double.parseDouble(number.group(1));
    }

    /** Asserts that the figure printed is that of the file, to its three digits. */
    static void assertReported(String out, double infidelity) {
        assertThat(after("infidelity", out)).isBetween(0.98 * infidelity - 1e-22, 1.02 * infidelity + 1e-22);
    }
}
