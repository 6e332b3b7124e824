package io.spinseq.internal.cli;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.export.ExportOptions;
import io.spinseq.internal.export.Exported;
import io.spinseq.internal.export.Exporter;
import io.spinseq.internal.export.waveform.StoredGate;
import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.text.Show;
import java.io.BufferedWriter;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a compiled sequence for other instruments and programs. */
@Command(
        name = "export",
        description = "Writes the first shot as a segment table, a console's shape, a Pulseq file or samples.",
        mixinStandardHelpOptions = true,
        footer = {
            "",
            "Examples:",
            "  spinseq export config/sequences/gates.yaml --format segments -o gates.csv",
            "  spinseq export config/sequences/gates.yaml --step 0 --format bruker -o gate"
        })
final class ExportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SequenceOptions sequence = new SequenceOptions();

    @Mixin
    private SamplingOptions sampling = new SamplingOptions();

    @Option(
            names = {"-f", "--format"},
            paramLabel = "FORMAT",
            description = "segments, bruker, varian, pulseq (1.4), pulseq-1.5, sigmf, wav or csv (samples)."
                    + " Default: from the extension, or segments on standard output.")
    private @Nullable String format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The file to write (default: -, standard output).")
    private @Nullable Path file;

    @Option(names = "--step", paramLabel = "N", description = "Only this top-level step, counted from 0.")
    private @Nullable Integer step;

    @Option(names = "--point", paramLabel = "N", description = "The point of the sweep, counted from 0 (default: 0).")
    private int point;

    @Option(names = "--raster", paramLabel = "TIME", description = "The time step, in place of --sample-rate.")
    private @Nullable String raster;

    @Option(
            names = "--block-raster",
            paramLabel = "TIME",
            description = "Pulseq blocks last a multiple of this (default: 10us).")
    private @Nullable String blockRaster;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        ExportOptions options = new ExportOptions(
                format,
                point,
                step,
                tick(),
                sampling.signal(),
                SamplingOptions.tick(blockRaster, Dimension.TIME, "--block-raster"));
        sequence.protectFrom(file);
        Exporter exporter = new Exporter(sequence.job(err), options);
        Exported exported = file == null || file.toString().equals("-")
                ? exporter.toStream(new BufferedWriter(failing(out), 1 << 16))
                : exporter.toFile(file);
        exported.warnings().forEach(warning -> err.println("warning: " + warning));
        PrintWriter report = exported.files().isEmpty() ? err : out;
        if (!exported.files().isEmpty()) {
            report.println(exported.files().stream()
                    .map(written -> Show.text(written.toString()))
                    .collect(Collectors.joining(" and ", "wrote ", "")));
        }
        exported.summary().forEach(report::println);
        StoredGate.describe(exported.gates()).forEach(report::println);
    }

    private @Nullable Tick tick() {
        if (raster != null && sampling.tick() != null) {
            throw new InvalidInputException("give --raster or --sample-rate, not both");
        }
        return raster == null ? sampling.tick() : SamplingOptions.tick(raster, Dimension.TIME, "--raster");
    }

    /** A print writer hides its failures, and an export would run on into a closed pipe. */
    private static Writer failing(PrintWriter out) {
        return new FilterWriter(out) {
            @Override
            public void write(char[] text, int from, int count) throws IOException {
                super.write(text, from, count);
                if (((PrintWriter) this.out).checkError()) {
                    throw new IOException("the output is closed or full");
                }
            }
        };
    }
}
