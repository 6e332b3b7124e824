package io.spinseq;

import io.spinseq.error.CancelledException;
import io.spinseq.error.CannotMeetException;
import io.spinseq.error.DeviceException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.compiler.Entry;
import io.spinseq.internal.export.Exporter;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.run.Player;
import io.spinseq.internal.run.Script;
import io.spinseq.internal.sequence.SequenceFile;
import io.spinseq.internal.simulator.Simulator;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.Search;
import io.spinseq.internal.transport.SerialDevice;
import io.spinseq.result.LinkStats;
import io.spinseq.result.PointResult;
import io.spinseq.solver.Progress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A sequence, and how it is to be compiled. It is immutable; each of {@link #check}, {@link #dryRun}, {@link #run} and
 * {@link #export} reads and compiles it afresh.
 *
 * <p>Those four throw {@link InvalidInputException} for a mistake in the input, {@link CannotMeetException} for what the
 * device or physics cannot do, {@link DeviceException} when the device or the link fails, and {@link CancelledException}
 * when the thread is interrupted. RF is switched off before any of them is thrown, wherever the link still allows it.
 */
public final class Experiment {
    private final Function<Map<String, String>, Script> reader;
    private final Map<String, String> parameters;
    private final @Nullable String device;
    private final Search search;

    private Experiment(
            Function<Map<String, String>, Script> reader,
            Map<String, String> parameters,
            @Nullable String device,
            Search search) {
        this.reader = reader;
        this.parameters = parameters;
        this.device = device;
        this.search = search;
    }

    private Experiment(Function<Map<String, String>, Script> reader) {
        this(reader, Map.of(), null, Search.defaults());
    }

    /** Returns the experiment in a sequence file. */
    public static Experiment load(Path file) {
        return new Experiment(set -> Script.of(SequenceFile.read(file, set)));
    }

    /** Returns the experiment in the text of a sequence file. Paths in it start from the working folder. */
    public static Experiment parse(String yaml) {
        return new Experiment(set -> Script.of(SequenceFile.parse(yaml, "sequence", Path.of(""), set)));
    }

    /** Returns a one-qubit OpenQASM circuit, driven at a carrier and a nutation rate in hertz. */
    public static Experiment loadQasm(Path file, double rabiHz, double carrierHz) {
        if (!(rabiHz > 0 && carrierHz > 0 && Double.isFinite(rabiHz + carrierHz))) {
            throw new InvalidInputException("the Rabi rate and the carrier must be positive and finite");
        }
        return new Experiment(set -> Script.ofQasm(file, rabiHz, carrierHz, set));
    }

    /** Returns this on another device: a built-in profile's name, or the path of a profile. */
    public Experiment withDevice(String nameOrFile) {
        return new Experiment(reader, parameters, nameOrFile, search);
    }

    /** Returns this with another value for a parameter, written as in a file: {@code withParameter("tau", "2 ms")}. */
    public Experiment withParameter(String name, String value) {
        Map<String, String> all = new LinkedHashMap<>(parameters);
        all.put(name, value);
        return new Experiment(reader, all, device, search);
    }

    /** Returns this with a search for ensemble and robust pulses that is {@code effort} times as long, from other starts. */
    public Experiment withSearch(int effort, long seed) {
        if (effort < 1 || effort > Search.MOST_EFFORT) {
            throw new InvalidInputException("the effort must be from 1 to " + Search.MOST_EFFORT + ", not " + effort);
        }
        return with(new Search(effort, seed, search.threads(), search.cache(), search.progress()));
    }

    /** Returns this with slow solves kept in a folder. By default nothing is written to disk. */
    public Experiment withCache(Path folder) {
        return with(new Search(search.effort(), search.seed(), search.threads(), folder, search.progress()));
    }

    /** Returns this with a listener that hears how far searches and sweeps have come. */
    public Experiment withProgress(Progress progress) {
        return with(new Search(search.effort(), search.seed(), search.threads(), search.cache(), progress));
    }

    /** Compiles every point of the sweep, and describes the first. */
    public Plan check() {
        Job job = job();
        Job.Checked checked = job.check(search.progress(), point -> {});
        Compiled first = job.compile(0);
        List<Plan.Pulse> gates = new ArrayList<>();
        for (Entry entry : first.timeline()) {
            Entry.GateResult gate = entry.gate();
            if (gate != null) {
                GateSolution solution = gate.solution();
                gates.add(new Plan.Pulse(
                        entry.step(),
                        entry.label(),
                        solution.schedule(),
                        gate.request().rabiHz(),
                        gate.infidelity(),
                        solution.lowerBoundSeconds(),
                        solution.claim() == GateSolution.Claim.PROVEN_MINIMAL,
                        solution.coordinates()));
            }
        }
        return new Plan(first.shotSeconds(), checked.seconds(), gates, checked.warnings());
    }

    /** Plays it on the simulator, through the frames that hardware would get. */
    public RunResult dryRun() {
        Job job = job();
        return play(
                Player.dry(job, spins -> Simulator.open(job.device(), spins), search.progress(), point -> {}),
                point -> {});
    }

    /** Plays it on the device at a serial port, at 921,600 baud. With no device named, the device's own report is used. */
    public RunResult run(String port) {
        return run(port, SerialDevice.DEFAULT_BAUD, point -> {});
    }

    /** As {@link #run(String)}, and hands over each point of a sweep as it is done, so that a failure loses none. */
    public RunResult run(String port, int baud, Consumer<PointResult> listener) {
        Script script = reader.apply(parameters);
        return play(
                Player.onPort(script, script.device(device), search, () -> SerialDevice.open(port, baud)), listener);
    }

    /** Writes the first shot atomically, in a format that {@code spinseq export --format} takes. */
    public void export(String format, Path file) {
        Exporter.export(job(), 0, format, file);
    }

    private Experiment with(Search other) {
        return new Experiment(reader, parameters, device, other);
    }

    private Job job() {
        Script script = reader.apply(parameters);
        return script.job(script.device(device), search);
    }

    private RunResult play(Player player, Consumer<PointResult> listener) {
        try (player) {
            List<PointResult> points = new ArrayList<>();
            LinkStats link = player.play(search.progress(), listener.andThen(points::add));
            return new RunResult(points, link);
        }
    }
}
