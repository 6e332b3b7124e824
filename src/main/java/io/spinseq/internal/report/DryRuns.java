package io.spinseq.internal.report;

import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.report.SweepResults.Figures;
import io.spinseq.internal.run.Job;
import io.spinseq.result.PointResult;
import io.spinseq.result.Signal;
import io.spinseq.result.SpinState;
import io.spinseq.solver.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Simulates as much of a sweep as there is time for, and keeps what the page shows of it. */
final class DryRuns {
    private static final String TASK = "simulating the sweep";

    /** A point that unrolls to more ops is not begun, as it would not end in time. */
    private static final double MOST_OPS = 5e7;

    /** The end of a shot costs more than other ops, as its result is held in memory. */
    private static final double OPS_PER_SHOT = 50;

    private static final int MOST_SIGNALS = 9;
    private static final int SHOWN_SIGNAL_POINTS = 32_768;
    private static final int OTHER_SIGNAL_POINTS = 4096;

    private final Job job;
    private final int shown;
    private final SortedMap<Integer, Figures> figures = new TreeMap<>();
    private final SortedMap<Integer, Acquired> signals = new TreeMap<>();
    private List<SpinState> finalStates = List.of();
    private boolean anyTooLong;
    private boolean timedOut;
    private long mostSamples;
    private int signalCount;

    private DryRuns(Job job, int shown) {
        this.job = job;
        this.shown = shown;
    }

    /** Simulates the point {@code shown} first. */
    static DryRuns of(Job job, int shown, Duration timeLimit, Progress progress) {
        DryRuns runs = new DryRuns(job, shown);
        runs.timedOut = !TimeLimit.finishes(timeLimit, () -> runs.simulateAll(progress));
        return runs;
    }

    /** Returns the spins at the end of the shown point's first shot; none if it was not simulated. */
    List<SpinState> finalStates() {
        return finalStates;
    }

    SweepResults sweep() {
        return SweepResults.of(figures.values());
    }

    /** Says which points were not simulated, if any. */
    void explain(Consumer<String> leftOut) {
        int points = job.sweep().points();
        if (figures.size() < points) {
            String what = figures.isEmpty()
                    ? "Nothing was simulated"
                    : "Only " + Words.count(figures.size()) + " of " + Words.count(points) + " points were simulated";
            String why = timedOut
                    ? "the time ran out; --time-limit allows more"
                    : anyTooLong ? "loops and scans unroll to too many segments" : "the page has room for no more";
            leftOut.accept(what + ", as " + why + ". The run command simulates everything.");
        }
    }

    /** Returns the shown point's signal, and then those of a few others. */
    List<Acquired> signals(Consumer<String> leftOut) {
        if (signals.size() < signalCount) {
            leftOut.accept("The signals of only " + signals.size() + " points are shown; --point picks another.");
        }
        if (signals.values().stream().anyMatch(Acquired::thinned)) {
            leftOut.accept("Long signals are thinned to their highest and lowest samples.");
        }
        if (mostSamples > Acquired.MOST_SAMPLES) {
            leftOut.accept(Words.firstOf(Acquired.MOST_SAMPLES, mostSamples, "samples"));
        }
        List<Acquired> ordered = new ArrayList<>();
        signals.forEach((point, signal) -> ordered.add(point == shown ? 0 : ordered.size(), signal));
        return ordered;
    }

    private void simulateAll(Progress progress) {
        Set<Integer> points = new LinkedHashSet<>(List.of(shown));
        points.addAll(SweepOrder.of(job.sweep()));
        int done = 0;
        try {
            for (int point : points) {
                progress.report(TASK, done++, points.size());
                Interrupts.check();
                if (ops(job.compile(point).program().body()) > MOST_OPS) {
                    anyTooLong = true;
                } else {
                    keep(job.simulate(point));
                }
            }
        } finally {
            progress.report(TASK, points.size(), points.size());
        }
    }

    private void keep(PointResult result) {
        boolean isShown = result.point() == shown;
        figures.put(result.point(), Figures.of(result));
        if (isShown) {
            finalStates = result.shots().get(0).spins();
        }
        if (!result.signals().isEmpty() && signalCount++ < MOST_SIGNALS) {
            signals.put(result.point(), Acquired.of(result, isShown ? SHOWN_SIGNAL_POINTS : OTHER_SIGNAL_POINTS));
            mostSamples = Math.max(
                    mostSamples,
                    result.signals().stream().mapToLong(Signal::points).sum());
        }
    }

    private static double ops(List<Instruction> body) {
        double ops = 0;
        for (Instruction instruction : body) {
            if (instruction instanceof Loop loop) {
                ops += (double) loop.count() * ops(loop.body());
            } else {
                ops += instruction instanceof Op.EndShot ? OPS_PER_SHOT : 1;
            }
        }
        return ops;
    }
}
