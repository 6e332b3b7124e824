package io.spinseq.internal.cli;

import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.compiler.GateDrive;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Quantities;
import io.spinseq.internal.input.Range;
import io.spinseq.internal.solver.ErrorBox;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.solver.Grid;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Solves one gate on one spin. */
@Command(
        name = "solve",
        description = "Prints the shortest pulse for one gate, and the Euler time beside it.",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  spinseq solve --gate h --rabi 25kHz",
            "  spinseq solve --rotate z,90deg --t90 10us --detuning 5kHz --json",
            "  spinseq solve --gate x --rabi 25kHz --robust-amplitude 10%% --infidelity 1e-4"
        })
final class SolveCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private final GateOptions target = new GateOptions();

    @Option(names = "--rabi", paramLabel = "F", description = "The nutation rate at amplitude 1, as in 25kHz.")
    private @Nullable String rabi;

    @Option(names = "--t90", paramLabel = "T", description = "The length of a 90 deg pulse, in place of --rabi.")
    private @Nullable String t90;

    @Option(names = "--detuning", paramLabel = "F", description = "The spin's frequency minus the carrier.")
    private @Nullable String detuning;

    @Option(
            names = "--sign",
            paramLabel = "SIGN",
            description = "free takes the faster of V and -V; exact keeps the sign (default: free).")
    private Sign sign = Sign.FREE;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "optimal, euler, bb1, sk1, corpse, scrofulous or knill (default: optimal).")
    private Method method = Method.OPTIMAL;

    @Option(names = "--duration", paramLabel = "T", description = "Find the best pulse of this length.")
    private @Nullable String duration;

    @Option(
            names = "--robust-amplitude",
            paramLabel = "FRACTION",
            description = "Hold over this amplitude error either way, as in 10%%.")
    private @Nullable String robustAmplitude;

    @Option(names = "--robust-detuning", paramLabel = "F", description = "Hold over this detuning either way.")
    private @Nullable String robustDetuning;

    @Option(
            names = {"--infidelity", "--robust-infidelity"},
            paramLabel = "E",
            description = "The worst infidelity allowed over those errors (default: 1e-4 for method optimal).")
    private @Nullable String infidelity;

    @Option(
            names = "--device",
            paramLabel = "NAME_OR_FILE",
            description = "Round the pulse to this device profile (default: ideal).")
    private String device = "ideal";

    @Option(names = "--json", description = "Print JSON, in seconds, hertz and radians.")
    private boolean json;

    @Mixin
    private final SearchOptions search = new SearchOptions();

    @Override
    public void run() {
        double detuningHz = detuning == null ? 0 : Quantities.parse(detuning, Dimension.FREQUENCY, "--detuning");
        List<Target> targets = List.of(new Target(Spin.single(detuningHz), target.gate(), sign));
        double rabiHz = rabiHz();
        Double seconds =
                duration == null ? null : Quantities.parse(duration, Dimension.TIME, Range.POSITIVE, "--duration");
        Robustness box = box();
        DeviceProfile profile = Profiles.load(device);
        GateDrive drive = GateDrive.at(rabiHz, profile);
        GateRequest request = new GateRequest(rabiHz * drive.field(), targets, method, box, seconds);

        ProgressBar bar = ProgressBar.on(spec.commandLine().getErr());
        GateSolver solver = new GateSolver(search.search(bar));
        GateSolution solution;
        try {
            solution = playedFirst(solver.solve(request, drive.grid()), request, drive.grid());
        } finally {
            bar.wipe();
        }
        List<SolveReport.Rival> rivals = box == null ? List.of() : rivals(solver, request, drive.grid());
        SolveReport report = new SolveReport(profile.name(), rabiHz, drive.field(), request, solution, rivals);
        if (json) {
            SolveJson.write(report, spec.commandLine().getOut());
        } else {
            report.print(spec.commandLine().getOut());
        }
    }

    /** A lone segment's phase is rounded only when it is played; this rounds it as at the start of a sequence. */
    private static GateSolution playedFirst(GateSolution solution, GateRequest request, Grid grid) {
        List<Segment> segments = solution.schedule().segments();
        if (segments.size() != 1 || request.robustness() != null) {
            return solution;
        }
        Schedule pulse =
                solution.schedule().shifted(-Math.IEEEremainder(segments.get(0).phaseRad(), grid.phaseStepRad()));
        return new GateSolution(pulse, request.infidelity(pulse), solution.lowerBoundSeconds(), solution.claim(), null);
    }

    private double rabiHz() {
        if (rabi != null && t90 == null) {
            return Quantities.parse(rabi, Dimension.FREQUENCY, Range.POSITIVE, "--rabi");
        }
        if (t90 != null && rabi == null) {
            return Quantities.snapped(1 / (4 * Quantities.parse(t90, Dimension.TIME, Range.POSITIVE, "--t90")));
        }
        throw new InvalidInputException(
                rabi == null
                        ? "give the drive's strength, as in --rabi 25kHz or --t90 10us"
                        : "give --rabi or --t90, not both");
    }

    private @Nullable Robustness box() {
        if (robustAmplitude == null && robustDetuning == null) {
            if (infidelity != null) {
                throw new InvalidInputException("--infidelity needs --robust-amplitude or --robust-detuning");
            }
            return null;
        }
        // A recipe has the error that it has, so with no tolerance it is only reported.
        double usual = method == Method.OPTIMAL ? Robustness.DEFAULT_INFIDELITY : 1;
        return new Robustness(
                halfWidth(robustAmplitude, Dimension.NUMBER, "--robust-amplitude"),
                halfWidth(robustDetuning, Dimension.FREQUENCY, "--robust-detuning"),
                infidelity == null
                        ? usual
                        : Quantities.parse(infidelity, Dimension.NUMBER, Range.POSITIVE_FRACTION, "--infidelity"));
    }

    private static double halfWidth(@Nullable String text, Dimension dimension, String option) {
        return text == null ? 0 : Quantities.parse(text, dimension, Range.NOT_NEGATIVE, option);
    }

    /** Makes the gate by every method without regard to the box, and measures each pulse over it. */
    private static List<SolveReport.Rival> rivals(GateSolver solver, GateRequest request, Grid grid) {
        List<SolveReport.Rival> rivals = new ArrayList<>();
        for (Method rival : Method.values()) {
            try {
                Schedule pulse = solver.solve(
                                new GateRequest(request.rabiHz(), request.targets(), rival, null, null), grid)
                        .schedule();
                double worst = ErrorBox.worst(request, pulse, grid.phaseSlackRad());
                rivals.add(new SolveReport.Rival(rival, pulse.seconds(), worst, null));
            } catch (CannotMeetException e) {
                rivals.add(new SolveReport.Rival(rival, 0, 0, e.getMessage()));
            }
        }
        return rivals;
    }
}
