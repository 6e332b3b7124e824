package io.spinseq.internal.cli;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.results.ResultWriter;
import io.spinseq.internal.results.RunInfo;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.run.Player;
import io.spinseq.internal.run.Prediction;
import io.spinseq.internal.run.Script;
import io.spinseq.internal.solver.Search;
import io.spinseq.result.LinkStats;
import io.spinseq.result.PointResult;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description =
                "Plays a sequence on a device. With no --port it is a dry run on the simulator, through the same frames.",
        mixinStandardHelpOptions = true,
        footer = {
            "",
            "Examples:",
            "  spinseq run config/sequences/gates.yaml",
            "  spinseq run config/sequences/gates.yaml --port /dev/ttyUSB0"
        })
final class RunCommand implements Runnable {
    /** Plays every point, hands over each one's result, and returns the traffic. */
    private interface Playing {
        LinkStats into(Consumer<PointResult> results);
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private SequenceOptions sequence;

    @Mixin
    private PortOptions link;

    @Mixin
    private AwgOptions awg;

    @Option(names = "--json", description = "Prints the results as JSON.")
    private boolean json;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Writes the results to a .csv or .json file, each sweep point as it is done.")
    private @Nullable Path output;

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        ProgressBar bar = ProgressBar.on(err);
        Search search = sequence.search(bar);
        sequence.protectFrom(output);
        Script script = sequence.script();
        Optional<DeviceProfile> profile = sequence.device(script);
        String port = link.port();
        DeviceProfile adjusted = awg.adjust(profile.orElseGet(() -> Profiles.load("ideal")));
        if (port != null && awg.takes(adjusted, port)) {
            Job job = script.job(Optional.of(adjusted), search);
            report(
                    bar,
                    job,
                    job.check(bar, awg::check),
                    results -> awg.play(
                            job, port, err, point -> results.accept(Prediction.of(job.compile(point), point))));
            return;
        }
        try (Player player = port != null
                ? Player.onPort(script, profile, search, link::open)
                : Player.dry(
                        script.job(Optional.of(adjusted), search),
                        spins -> link.dryRun(adjusted, spins),
                        bar,
                        awg::check)) {
            report(bar, player.job(), player.checked(), results -> player.play(bar, results));
        }
    }

    private void report(ProgressBar bar, Job job, Job.Checked checked, Playing playing) {
        PrintWriter out = spec.commandLine().getOut();
        RunText.warn(checked, spec.commandLine().getErr());
        Compiled first = job.compile(0);
        int points = job.sweep().points();
        boolean dry = link.port() == null;
        RunInfo info = new RunInfo(first.sequence().name(), job.device().name(), points, !dry);
        RunText text = new RunText(out, dry, points > 1);
        LinkStats stats;
        // The file is opened first: one that cannot be written must be found out before any RF is played.
        try (ResultWriter file = output == null ? null : ResultWriter.toFile(output, info);
                ResultWriter printed = json ? ResultWriter.json(out, info) : null) {
            List<ResultWriter> writers =
                    Stream.of(file, printed).filter(Objects::nonNull).toList();
            if (!json) {
                text.begin(first, points, checked, link.port());
            }
            stats = playing.into(point -> {
                if (json || output == null) {
                    bar.wipe();
                }
                writers.forEach(writer -> writer.write(point));
                if (!json && (points == 1 || output == null)) {
                    text.point(point);
                }
            });
            writers.forEach(writer -> writer.finish(stats));
        } finally {
            bar.wipe();
        }
        if (!json) {
            text.end(stats, output);
        }
    }
}
