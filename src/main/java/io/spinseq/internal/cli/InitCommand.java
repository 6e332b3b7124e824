package io.spinseq.internal.cli;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Shipped;
import io.spinseq.internal.text.AtomicFile;
import io.spinseq.internal.text.Show;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "init",
        description = "Writes a commented starter sequence, or a copy of an example or a device profile.",
        mixinStandardHelpOptions = true,
        footer = {"", "Examples:", "  spinseq init", "  spinseq init echo.yaml --example hahn-echo"})
final class InitCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "The file to write (default: sequence.yaml); it must not exist.")
    private Path file = Path.of("sequence.yaml");

    @Option(names = "--example", paramLabel = "NAME", description = "Copies this example or profile instead.")
    private String example = "starter";

    @Option(names = "--list", description = "Lists the examples and profiles.")
    private boolean list;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        List<String> sequences = Shipped.names("sequences");
        List<String> devices = Shipped.names("devices");
        if (list) {
            out.println("Sequences: " + String.join(" ", sequences));
            out.println("Device profiles: " + String.join(" ", devices));
            return;
        }
        boolean sequence = sequences.contains(example);
        if (!sequence && !devices.contains(example)) {
            throw new InvalidInputException(
                    "there is no example '" + Show.text(example) + "'; spinseq init --list names them");
        }
        try {
            Files.writeString(
                    file,
                    Shipped.text(sequence ? "sequences" : "devices", example).orElseThrow(),
                    StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new InvalidInputException(
                    Show.text(file.toString()) + " exists already, and is left as it is; name another file", e);
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(file, e);
        }
        out.println("Wrote " + Show.text(file.toString())
                + (sequence ? ". Give it to spinseq check or spinseq run." : ". Give it to --device."));
    }
}
