package io.spinseq.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.compiler.Margin;
import io.spinseq.internal.run.Job;
import io.spinseq.solver.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One self-contained page of plots and tables about a sequence. */
public final class Report {
    /** The timeline gets what the rest of the page leaves of this. */
    static final int MAX_BYTES = 9_900_000;

    /** Room for what is added to the timeline's section once the rest has been measured. */
    private static final int NOTE_BYTES = 2000;

    private record Plots(
            Trajectory trajectory,
            List<ErrorMap> maps,
            Spectrum spectrum,
            SweepResults sweep,
            List<Acquired> signals) {}

    private final int point;
    private final int points;
    private final Compiled compiled;
    private final DryRuns runs;
    private final List<Section> sections = new ArrayList<>();

    /** Null for a sweep that could not be checked in time, and when nothing is swept. */
    private Job.@Nullable Checked wholeSweep;

    /**
     * Compiles and simulates what the page needs.
     *
     * @param point the point of the sweep whose first shot is drawn
     * @param timeLimit how long checking the sweep may take, and then the dry runs; the page says what was not reached
     */
    public Report(Job job, int point, Duration timeLimit, Progress progress) {
        this.point = point;
        points = job.sweep().points();
        compiled = job.compile(point);
        if (points > 1) {
            TimeLimit.finishes(timeLimit, () -> wholeSweep = job.check(progress, each -> {}));
        }
        runs = DryRuns.of(job, point, timeLimit, progress);
    }

    /** Returns the compiler's warnings, which the page shows too. */
    public List<String> warnings() {
        return wholeSweep == null ? compiled.warnings() : wholeSweep.warnings();
    }

    /** Returns the page, in UTF-8. */
    public byte[] page() {
        sections.clear();
        warnings().forEach(section("warnings", "Warnings"));
        Section timeline = section("timeline", "Timeline");
        if (compiled.firstShot().ticks() == 0) {
            timeline.add("This shot takes no time.");
        } else {
            timeline.addPlots(
                    "The first shot as the device plays it. The phase is that against an unbroken carrier.",
                    "Drag across a plot, turn the wheel or click a step to zoom; shift and drag to move;"
                            + " double-click for all of it.");
        }
        List<ErrorMap> maps = addGates();
        Trajectory trajectory = addTrajectory();
        Spectrum spectrum = addSpectrum();
        Plots plots = new Plots(trajectory, maps, spectrum, addResults(), addSignals());
        addMargins();

        Html facts = Tables.facts(compiled, point, points);
        String others = Json.of(plots).substring(1);
        int room = MAX_BYTES - NOTE_BYTES - assemble(facts, others).length;
        return assemble(facts, "{\"timeline\":" + Timeline.json(compiled, room, timeline) + "," + others);
    }

    private List<ErrorMap> addGates() {
        List<GateRow> gates = GateRow.of(compiled.timeline());
        Section table = section("gates", "Gates");
        if (!gates.isEmpty()) {
            table.add(
                    "Each gate as compiled. The Euler length is that of up to three plain pulses, about x, y and x. The infidelity is the worst"
                            + " over the spins, and over the box of errors where there is one.",
                    Tables.gates(gates, table));
        }
        Section section = section("maps", "Infidelity under errors");
        List<ErrorMap> maps = ErrorMap.of(gates, section);
        if (!maps.isEmpty()) {
            boolean boxed = maps.stream().anyMatch(map -> map.box() != null);
            section.addPlots(
                    "Beside each pulse is the plain one that the spin would get alone and on resonance."
                            + (boxed ? " Dashes outline the errors that it must withstand." : ""),
                    "");
        }
        return maps;
    }

    private Trajectory addTrajectory() {
        Section section = section("trajectory", "Bloch trajectory");
        if (compiled.firstShot().ticks() > 0) {
            section.addPlots(
                    "The simulated sample through the first shot, with its relaxation, as a mean over its spreads.",
                    "Drag the sphere to turn it. It shows the times that are in view beside it.");
        }
        return Trajectory.of(compiled, section);
    }

    private Spectrum addSpectrum() {
        Section section = section("spectrum", "Spectrum");
        Spectrum spectrum = Spectrum.of(compiled, section);
        if (spectrum.hertz().size() > 0) {
            section.addPlots(
                    "Where the energy of the first shot's RF lies, relative to its peak. A long shot's is smoothed to the spacing of the points.",
                    "");
        }
        return spectrum;
    }

    private SweepResults addResults() {
        Section section = section("sweep", points > 1 ? "Sweep" : "Final state");
        runs.explain(section);
        SweepResults sweep = runs.sweep();
        int spins = compiled.sequence().sample().spins().size();
        if (points > 1 && !sweep.charts().isEmpty()) {
            section.addPlots("Dry runs on the simulator. A final state is that of the first scan.", "");
            if (spins > SweepResults.MOST_SPINS) {
                section.accept(Words.firstOf(SweepResults.MOST_SPINS, spins, "spins"));
            }
        } else if (!runs.finalStates().isEmpty()) {
            section.add(
                    "The Bloch vectors after the first scan of a dry run on the simulator.",
                    Tables.finalStates(runs.finalStates(), section));
        }
        return sweep;
    }

    private List<Acquired> addSignals() {
        Section section = section("signals", "Acquired signal");
        List<Acquired> signals = runs.signals(section);
        if (!signals.isEmpty()) {
            section.addPlots(
                    "What the simulator's receiver hears, summed by receiver phase and divided by the scans.", "");
        }
        return signals;
    }

    private void addMargins() {
        Section section = section("margins", "Margins to the limits");
        List<Margin> margins = wholeSweep == null ? compiled.margins() : wholeSweep.margins();
        if (points > 1 && wholeSweep == null) {
            section.accept("Only the point shown was checked, as the time ran out. The check command takes them all.");
        }
        if (margins.isEmpty()) {
            section.add("The device's profile sets no limit that this program could reach.");
        } else {
            section.add("The worst values over all scans and sweep points.", Tables.margins(margins));
        }
    }

    private Section section(String id, String title) {
        Section section = new Section(id, title);
        sections.add(section);
        return section;
    }

    private byte[] assemble(Html facts, String json) {
        String title = Words.name(compiled.sequence().name());
        Html body = Html.all(List.of(
                Html.element("header", Html.element("h1", title), facts),
                Html.all(sections.stream().map(Section::html).toList())));
        return Page.of(title, body, json).getBytes(UTF_8);
    }
}
