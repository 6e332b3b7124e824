package io.spinseq.internal.sequence;

import static io.spinseq.internal.sequence.Texts.DRIVE;
import static io.spinseq.internal.sequence.Texts.delay;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Includes, shapes and profiles that a sequence names. */
class OtherFilesTest {
    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private SequenceFile read(String text) throws IOException {
        return SequenceFile.read(write("s.yaml", text), Map.of());
    }

    private List<String> mistakes(String text) throws IOException {
        Path file = write("s.yaml", text);
        return Texts.mistakes(() -> SequenceFile.read(file, Map.of())).stream()
                .map(line -> line.replace(folder + folder.getFileSystem().getSeparator(), ""))
                .toList();
    }

    @Test
    void shouldLetLaterFilesWinKeyByKey() throws IOException {
        write("a.yaml", "name: lab\n" + DRIVE + "parameters: {p: 1 s, q: 1 s, r: 1 s}");
        write("b.yaml", "drive: {t90: 1 us}\nparameters: {q: 2 s, r: 2 s}");

        Sequence sequence = read("""
                include: [a.yaml, b.yaml]
                parameters: {r: 3 s}
                steps: [{delay: p}, {delay: q}, {delay: r}]
                """).sweep().at(0);

        assertThat(List.of(delay(sequence, 0), delay(sequence, 1), delay(sequence, 2)))
                .containsExactly(1.0, 2.0, 3.0);
        assertThat(sequence.drive().carrierHz()).isEqualTo(10e6);
        assertThat(sequence.drive().rabiHz()).isEqualTo(250e3);
        assertThat(sequence.name()).isEqualTo("s");
    }

    @Test
    void shouldFollowPathsFromTheFileThatHoldsThem() throws IOException {
        write(
                "my lab/shared.yaml",
                DRIVE + "device: my board.yaml\nblocks: {b: [{shape: {file: p.RF, duration: 1 ms}}]}");
        write("my lab/my board.yaml", "base: ad9959");
        write("my lab/p.RF", "0 1023 1\n90 1023 1\n");

        SequenceFile file = read("include: my lab\\shared.yaml\nsteps: [{block: b}]");

        assertThat(file.device().orElseThrow().name()).isEqualTo("my board");
        Step.Repeat block = (Step.Repeat) file.sweep().at(0).steps().get(0);
        assertThat(((Step.Shape) block.steps().get(0)).waveform().segments()).hasSize(2);
    }

    @Test
    void shouldNotHoldAnUnusedIncludedBlockAgainstASequence() throws IOException {
        write("lab.yaml", DRIVE + "blocks: {echo: [{delay: tau}]}");

        assertThat(read("include: lab.yaml\nsteps: []").sweep().at(0).steps()).isEmpty();
        assertThat(mistakes("include: lab.yaml\nsteps: [{block: echo}]"))
                .singleElement()
                .asString()
                .startsWith("lab.yaml:2:25: delay 'tau': unknown parameter");
    }

    @Test
    void shouldRefuseStepsInAnIncludedFile() throws IOException {
        write("lab.yaml", DRIVE + "steps: []");

        assertThat(mistakes("include: lab.yaml\nsteps: []"))
                .containsExactly(
                        "lab.yaml:2:1: an included file cannot have 'steps'; it shares settings, parameters and blocks");
    }

    @Test
    void shouldRefuseCyclesAndTooManyIncludes() throws IOException {
        write("a.yaml", "include: ./b.yaml");
        write("b.yaml", "include: a.yaml");
        write("c.yaml", DRIVE);

        assertThat(mistakes("include: a.yaml"))
                .singleElement()
                .asString()
                .endsWith("b.yaml:1:10: include 'a.yaml': the files include each other in a cycle");
        assertThat(mistakes("include:\n" + "- c.yaml\n".repeat(33)))
                .containsExactly("s.yaml:34:3: include 'c.yaml': more than the limit of 32 included files");
    }

    @Test
    void shouldReadAShapeOnceForAWholeSweep() throws IOException {
        Path shape = write("p.RF", "0 1023 1\n90 1023 1\n");
        Sweep sweep = read(DRIVE + "sweep: {t: [1 ms, 2 ms]}\nsteps: [{shape: {file: p.RF, duration: t}}]")
                .sweep();

        Files.delete(shape);

        assertThat(((Step.Shape) sweep.at(1).steps().get(0)).waveform().seconds())
                .isEqualTo(2e-3);
    }

    @Test
    void shouldReportTheMistakesOfShapeAndProfileWithItsOwn() throws IOException {
        write("p.RF", "0 1023 1\n90 much 1\n");
        write("d.yaml", "base: ideal\nphase_bits: 0");

        assertThat(mistakes(DRIVE
                        + "device: d.yaml\nsteps: [{shape: {file: p.RF, duration: 1 ms}, band: {detuning: 1 kHz}}]"))
                .map(line -> line.substring(0, line.indexOf(':') + 2))
                .containsExactly("s.yaml:3", "p.RF:2", "d.yaml:2");
    }
}
