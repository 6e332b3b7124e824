package io.spinseq.internal.cli;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.run.Job;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description =
                "Compiles a sequence and shows its timeline, each gate's infidelity and the margins to the device's limits.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example:", "  spinseq check config/sequences/gates.yaml --device ad9959"})
final class CheckCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SequenceOptions sequence;

    @Mixin
    private AwgOptions awg;

    @Option(
            names = "--point",
            paramLabel = "N",
            description = "Shows this point of a sweep (default: 0); all are checked.")
    private int point;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Job written = sequence.job(err);
        Job job = written.on(awg.adjust(written.device()));
        Job.Checked checked = job.check(ProgressBar.on(err), awg::check);
        Compiled shown = job.compile(point);
        RunText.warn(checked, err);
        if (json) {
            CheckJson.write(shown, job.sweep().points(), checked, out);
        } else {
            CheckText.write(shown, job.sweep().points(), checked, out);
        }
    }
}
