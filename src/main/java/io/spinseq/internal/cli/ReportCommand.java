package io.spinseq.internal.cli;

import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Quantities;
import io.spinseq.internal.input.Range;
import io.spinseq.internal.report.Report;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.text.AtomicFile;
import io.spinseq.internal.text.Show;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes a page of plots about a sequence. */
@Command(
        name = "report",
        description = "Writes one self-contained page of plots.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example:", "  spinseq report config/sequences/gates.yaml -o gates.html"})
final class ReportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SequenceOptions sequence = new SequenceOptions();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.html",
            description = "Where to write the page.")
    private Path output;

    @Option(
            names = "--point",
            paramLabel = "N",
            description = "The sweep point whose first shot is drawn, counted from 0. Default: the middle one.")
    private @Nullable Integer point;

    @Option(
            names = "--time-limit",
            paramLabel = "T",
            defaultValue = "20s",
            description = "How long checking a sweep may take, and then simulating it. Default: ${DEFAULT-VALUE}.")
    private String timeLimit;

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        double seconds = Quantities.parse(timeLimit, Dimension.TIME, Range.NOT_NEGATIVE, "--time-limit");
        sequence.protectFrom(output);
        Job job = sequence.job(err);
        int shown = point == null ? job.sweep().points() / 2 : point;
        ProgressBar progress = ProgressBar.on(err);
        Report report;
        try {
            report = new Report(job, shown, Duration.ofNanos(Math.round(seconds * 1e9)), progress);
        } finally {
            progress.wipe();
        }
        report.warnings().forEach(warning -> err.println("warning: " + warning));
        AtomicFile.write(output, out -> out.write(report.page()));
        spec.commandLine().getOut().println("wrote " + Show.text(output.toString()));
    }
}
