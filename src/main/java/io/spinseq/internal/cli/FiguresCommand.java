package io.spinseq.internal.cli;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.figures.PaperFigures;
import io.spinseq.internal.text.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "figures",
        description = "Redraws the figures of Boozer's paper from spinseq's own solvers, as SVG.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example:", "  spinseq figures -o docs/figures"})
final class FiguresCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            required = true,
            description = "The folder; it is made if need be.")
    Path folder;

    @Override
    public void run() {
        try {
            Files.createDirectories(folder);
        } catch (FileAlreadyExistsException e) {
            throw new InvalidInputException("cannot write into " + folder + ": it is not a folder", e);
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(folder, e);
        }
        PaperFigures.draw(ProgressBar.on(spec.commandLine().getErr())).forEach((name, svg) -> {
            Path file = folder.resolve(name);
            AtomicFile.write(file, out -> out.write(svg.getBytes(StandardCharsets.UTF_8)));
            spec.commandLine().getOut().println(file);
        });
    }
}
