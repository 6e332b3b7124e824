package io.spinseq.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CliTest {
    @TempDir
    Path folder;

    static Set<String> commands() {
        return Cli.withAllCommands().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void shouldGiveEachCommandHelpWithAnExample(String command) {
        CliRun help = CliRun.of(command, "--help");

        assertThat(help.status()).isZero();
        assertThat(help.out())
                .startsWith("Usage: spinseq " + command)
                .containsPattern("(?s)Examples?:.*spinseq " + command);
        assertThat(CliRun.of(command, "--version").out()).startsWith("spinseq ");
    }

    @Test
    void shouldTakeExactlyThePromisedOptions() throws IOException {
        List<String> options = new ArrayList<>();
        Cli.withAllCommands()
                .getSubcommands()
                .forEach((name, command) -> command.getCommandSpec().options().stream()
                        .flatMap(option -> Stream.of(option.names()))
                        .forEach(option -> options.add(name + " " + option)));

        assertThat(options)
                .containsExactlyInAnyOrderElementsOf(
                        Files.readAllLines(Path.of("src/test/resources/compat/options.txt")));
    }

    @Test
    void shouldListTheCommandsWhenGivenNoneAndSuggestOneForATypo() {
        assertThat(CliRun.of())
                .satisfies(
                        run -> assertThat(run.status()).isEqualTo(2),
                        run -> assertThat(run.err()).contains("Commands:", "simulator"));
        assertThat(CliRun.of("chekc"))
                .satisfies(
                        run -> assertThat(run.status()).isEqualTo(2),
                        run -> assertThat(run.err()).contains("spinseq check"));
    }

    @Test
    void shouldSayThatAValueWithASpaceNeedsQuotes() {
        CliRun run = CliRun.of("solve", "--gate", "h", "--rabi", "25", "kHz");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("'kHz'", "needs quotes, as in \"25 kHz\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve --gate h --rabi 25kHz --json", "check config/sequences/gates.yaml", "completion"})
    void shouldFailWhenTheResultCannotBeWritten(String command) {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        StringWriter err = new StringWriter();

        assertThat(Cli.execute(closed, new PrintWriter(err), command.split(" ")))
                .isEqualTo(2);
        assertThat(err.toString().strip()).isEqualTo("cannot write to the output: it is closed or full");
    }

    @ParameterizedTest
    @ValueSource(strings = {"init", "check", "run", "export"})
    void shouldRefuseAnEmptyPathAsAnUnsetShellVariableGives(String command) {
        CliRun run = CliRun.of(command, "");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("the path is empty");
    }

    @Test
    void shouldWriteAStarterThatRunsAndNeverOverwriteAFile() throws IOException {
        Path file = folder.resolve("my first.yaml");

        assertThat(CliRun.of("init", file).status()).isZero();
        assertThat(CliRun.of("run", file, "--json").json().get("shots")).hasSize(1);
        Files.writeString(file, "mine");
        CliRun again = CliRun.of("init", file);
        assertThat(again.status()).isEqualTo(2);
        assertThat(again.err().strip()).isEqualTo(file + " exists already, and is left as it is; name another file");
        assertThat(file).hasContent("mine");
    }

    @Test
    void shouldShipTheExamplesAndProfiles() {
        assertThat(CliRun.of("init", "--list").out()).contains(" gates ", " ad9959 ");
        assertThat(CliRun.of("init", folder.resolve("d.yaml"), "--example", "ad9959")
                        .status())
                .isZero();
        assertThat(folder.resolve("d.yaml")).hasSameBinaryContentAs(Path.of("config/devices/ad9959.yaml"));
        assertThat(CliRun.of("init", folder.resolve("e.yaml"), "--example", "../devices/ideal")
                        .status())
                .isEqualTo(2);
    }

    @Test
    void shouldCompleteCommandsAndOptions() {
        assertThat(CliRun.of("completion").out()).contains("complete -F", "simulator", "--device");
    }
}
