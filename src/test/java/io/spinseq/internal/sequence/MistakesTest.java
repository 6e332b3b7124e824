package io.spinseq.internal.sequence;

import static io.spinseq.internal.sequence.Texts.DRIVE;
import static io.spinseq.internal.sequence.Texts.mistakes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.spinseq.internal.device.Profiles;
import io.spinseq.solver.Robustness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class MistakesTest {
    private static Stream<DynamicTest> cases(String file, Consumer<String> reader) throws IOException {
        String[] paragraphs =
                Files.readString(Path.of("src/test/resources/mistakes", file)).split("\n\n");
        return Arrays.stream(paragraphs).skip(1).map(paragraph -> {
            List<String> lines = paragraph.lines().map(String::strip).toList();
            String yaml = lines.get(0).replace("\\n", "\n").replace("\\t", "\t");
            return dynamicTest(
                    lines.get(0),
                    () -> assertThat(mistakes(() -> reader.accept(yaml))).isEqualTo(lines.subList(1, lines.size())));
        });
    }

    @TestFactory
    Stream<DynamicTest> shouldNameTheMistakeInAStep() throws IOException {
        return cases("steps.txt", yaml -> Texts.sweep(DRIVE + "steps:\n- " + yaml));
    }

    @TestFactory
    Stream<DynamicTest> shouldNameTheMistakeInASection() throws IOException {
        return cases(
                "sections.txt", yaml -> Texts.sweep(DRIVE + yaml + (yaml.contains("steps:") ? "" : "\nsteps: []")));
    }

    @TestFactory
    Stream<DynamicTest> shouldNameTheMistakeInAFile() throws IOException {
        return cases("files.txt", Texts::sweep);
    }

    @TestFactory
    Stream<DynamicTest> shouldNameTheMistakeInAProfile() throws IOException {
        return cases("profiles.txt", yaml -> Profiles.parse(yaml, "p.yaml", Path.of("")));
    }

    @Test
    void shouldReportAllMistakesInOrderEachWithItsLine() {
        String text = """
                steps:
                  - gate: sxd
                  - delay: 100
                drive: {carrier: 10 MHz, rabi: 25 us}
                device: ad9958
                """;

        assertThatThrownBy(() -> Texts.sweep(text)).hasMessage("""
                s.yaml:2:11: unknown gate 'sxd'; did you mean 'sx'?
                      - gate: sxd
                              ^
                s.yaml:3:12: delay '100': missing unit; expected a time, such as 100 us
                      - delay: 100
                               ^
                s.yaml:4:32: rabi '25 us': wrong dimension; expected a frequency, but this is a time
                    drive: {carrier: 10 MHz, rabi: 25 us}
                                                   ^
                s.yaml:5:9: device 'ad9958': unknown device, and no such file; did you mean 'ad9959'?
                    device: ad9958
                            ^""");
    }

    @Test
    void shouldSayThatAFileIsEmpty() {
        assertThat(mistakes("# nothing yet\n"))
                .containsExactly("s.yaml:1:1: the file is empty; expected a sequence, with the keys drive and steps");
    }

    @Test
    void shouldKeepControlCharactersOffTheTerminal() {
        assertThatThrownBy(() -> Texts.sweep(DRIVE + "steps: [{gate: \"\\e[2J\"}]"))
                .hasMessageContaining("unknown gate ' [2J'")
                .hasMessageNotContaining("\033");
    }

    @Test
    void shouldLeaveAMissingDeviceUntilItIsAskedFor() {
        SequenceFile file = SequenceFile.parse(DRIVE + "device: gone.yaml\nsteps: []", "s.yaml", Path.of(""), Map.of());

        assertThat(mistakes(file::device)).containsExactly("s.yaml:2:9: device 'gone.yaml': no such file: gone.yaml");
    }

    @Test
    void shouldLeaveImpossibleButWellFormedRequestsToTheSolver() {
        Sequence twins = Texts.sweep(DRIVE + """
                spins: [{name: a}, {name: b}]
                steps: [{targets: {a: {gate: x}, b: {gate: i}}, robust: {amplitude: 100 %, infidelity: 1e-30}}]
                """).at(0);

        assertThat(((Step.Gate) twins.steps().get(0)).robustness()).isEqualTo(new Robustness(1, 0, 1e-30));
    }
}
