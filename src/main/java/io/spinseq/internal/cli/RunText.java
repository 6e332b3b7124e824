package io.spinseq.internal.cli;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.compiler.Entry;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.text.Show;
import io.spinseq.result.Counts;
import io.spinseq.result.LinkStats;
import io.spinseq.result.PointResult;
import io.spinseq.result.Shot;
import io.spinseq.result.SpinState;
import io.spinseq.spin.BlochVector;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What {@code run} prints for people. */
final class RunText {
    /** A longer timeline is left to {@code check}. */
    private static final int MOST_ROWS = 16;

    private final PrintWriter out;
    private final boolean dry;
    private final boolean sweep;
    private boolean acquired;

    RunText(PrintWriter out, boolean dry, boolean sweep) {
        this.out = out;
        this.dry = dry;
        this.sweep = sweep;
    }

    static void warn(Job.Checked checked, PrintWriter err) {
        for (String warning : checked.warnings()) {
            err.println("warning: " + warning);
        }
    }

    /** Returns the sentence that says how long a shot and the whole run last. */
    static String lengths(Compiled compiled, int points, Job.Checked checked) {
        long scans = compiled.sequence().scans().count();
        String shot = "The shot lasts " + Show.seconds(compiled.shotSeconds());
        if (points == 1 && scans == 1) {
            return shot + ".";
        }
        String each = scans + (scans == 1 ? " scan" : " scans");
        return shot + (points > 1 ? " at this point; " + points + " points of " + each : "; " + each) + " take "
                + Show.seconds(checked.seconds()) + ".";
    }

    void begin(Compiled first, int points, Job.Checked checked, @Nullable String port) {
        out.println(Show.text(first.sequence().name()) + " on "
                + Show.text(first.device().name())
                + (port == null ? ", a dry run on the simulator" : " at " + Show.text(port)));
        if (sweep) {
            out.println("The sweep's " + points + " points take " + Show.seconds(checked.seconds()) + ".");
            return;
        }
        List<Entry> timeline = first.timeline();
        if (!timeline.isEmpty() && timeline.size() <= MOST_ROWS) {
            TimelineText.write(timeline, false, out);
        } else {
            int steps = first.sequence().steps().size();
            out.println(steps + (steps == 1 ? " step" : " steps") + "; spinseq check lists the timeline.");
        }
        out.println(lengths(first, points, checked));
        TimelineText.againstEuler(timeline).ifPresent(out::println);
    }

    /** Prints where the spins ended in the last scan that a point reports. */
    void point(PointResult point) {
        acquired |= !point.signals().isEmpty();
        List<Shot> shots = point.shots();
        String lead = sweep ? Job.describe(point.parameters()) + ": spin " : "Spin ";
        for (SpinState spin : shots.get(shots.size() - 1).spins()) {
            BlochVector bloch = spin.bloch();
            Counts counts = spin.counts();
            out.println(lead + Show.text(spin.name()) + (dry ? " ended" : " is predicted to end")
                    + (shots.size() > 1 ? " scan " + shots.size() : "")
                    + " at x = " + component(bloch.x()) + ", y = " + component(bloch.y()) + ", z = "
                    + component(bloch.z())
                    + (counts == null ? "." : "; counted " + counts.zeros() + " up, " + counts.ones() + " down."));
        }
    }

    void end(LinkStats link, @Nullable Path file) {
        out.println("Played in full: " + link.frames() + " frames, " + link.bytes() + " bytes, " + link.retransmits()
                + " retransmitted.");
        if (file != null) {
            out.println("The results are in " + Show.text(file.toString()) + ".");
        } else if (acquired) {
            out.println("To keep the acquired signal, add -o FILE.csv or -o FILE.json.");
        }
    }

    private static String component(double value) {
        // Adding 0 turns -0 into 0.
        return String.format(Locale.ROOT, "%.6f", Math.rint(value * 1e6) / 1e6 + 0.0);
    }
}
