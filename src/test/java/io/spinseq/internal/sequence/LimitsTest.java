package io.spinseq.internal.sequence;

import static io.spinseq.internal.sequence.Texts.DRIVE;
import static io.spinseq.internal.sequence.Texts.mistakes;
import static io.spinseq.internal.sequence.Texts.sweep;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private static void assertRefused(String text, String cause) {
        assertThat(mistakes(text))
                .anySatisfy(line ->
                        assertThat(line).matches("s\\.yaml:\\d+:\\d+: .*").contains(cause));
    }

    @Test
    void shouldReadAHundredThousandGatesAndATrillionPasses() {
        Sequence sequence = sweep(DRIVE + "steps:\n- repeat: 1e12\n  steps:\n" + "  - gate: h\n".repeat(100_000))
                .at(0);

        Step.Repeat loop = (Step.Repeat) sequence.steps().get(0);
        assertThat(loop.count()).isEqualTo(1_000_000_000_000L);
        assertThat(loop.steps().get(99_999).origin()).hasToString("s.yaml:100004:5");
    }

    @Test
    void shouldRefuseAFileThatIsTooLarge(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("big.yaml");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((32 << 20) + 1);
        }

        assertThatThrownBy(() -> SequenceFile.read(file, Map.of()))
                .hasMessage(file + ":1:1: the file is larger than the limit of 32 MiB");
    }

    @Test
    void shouldRefuseDeepNesting() {
        assertRefused("steps: " + "[".repeat(100_000), "nested deeper than the limit of 100 levels");
        assertRefused(
                "a0: &a0 []\n" + lines(200, i -> "a" + (i + 1) + ": &a" + (i + 1) + " [*a" + i + "]"),
                "nested deeper than the limit of 100 levels");
        assertRefused(DRIVE + "steps: [{delay: " + "(".repeat(200) + "1 s}]", "deeper than the limit of 32 levels");
        assertRefused(
                DRIVE + "steps: " + "[{repeat: 2, steps: ".repeat(33) + "[]" + "}]".repeat(33),
                "loops and blocks are nested deeper than the limit of 32 levels");
        assertRefused(
                DRIVE + "steps: []\nparameters:\n" + lines(50, i -> "  p" + i + ": p" + (i + 1)) + "  p50: 1",
                "deeper than the limit of 20 levels");
    }

    @Test
    void shouldCountTheDepthOfBlocksThatWereReadBefore() {
        String blocks = "blocks:\n  b0: []\n" + lines(40, i -> "  b" + (i + 1) + ": [{block: b" + i + "}]");

        assertRefused(
                DRIVE + blocks + "steps:\n" + lines(40, i -> "- block: b" + i),
                "loops and blocks are nested deeper than the limit of 32 levels");
    }

    @Test
    void shouldRefuseWhatExpandsWithoutBound() {
        assertRefused(
                "a0: &a0 [x]\n" + lines(30, i -> "a" + (i + 1) + ": &a" + (i + 1) + " [*a" + i + ", *a" + i + "]"),
                "more than the limit of 4000000 keys and values, with aliases expanded");
        assertRefused(
                DRIVE + "steps: [{block: b30}]\nblocks:\n  b0: [{gate: x}]\n"
                        + lines(30, i -> "  b" + (i + 1) + ": [{block: b" + i + "}, {block: b" + i + "}]"),
                "more than the limit of 2000000 steps, with blocks expanded");
    }

    @Test
    void shouldRefuseASweepThatWouldTakeTooLongToCheck() {
        assertRefused(
                DRIVE + "sweep: {t: {from: 0 s, to: 1 s, points: 1e6}}\nsteps:\n" + "- delay: t\n".repeat(100),
                "the sweep has 1000000 points with 203 values to work out at each");
    }

    @Test
    void shouldRefuseLongValuesAndLongLists() {
        assertRefused("name: " + "x".repeat(10_001), "longer than the limit of 10000 characters");
        assertRefused(DRIVE + "steps: [{delay: " + "1 s + ".repeat(100) + "1 s}]", "limit of 500 characters");
        assertRefused(DRIVE + "spins:\n" + lines(1001, i -> "- name: s" + i), "more than the limit of 1000 spins");
        assertRefused(
                "parameters:\n" + lines(10_001, i -> "  p" + i + ": 1"), "more than the limit of 10000 parameters");
    }

    @Test
    void shouldStopAtTwoHundredMistakes() {
        assertThat(mistakes(DRIVE + "steps:\n" + "- delay: 1\n".repeat(5000)))
                .hasSize(201)
                .endsWith("stopped after 200 mistakes");
    }
}
