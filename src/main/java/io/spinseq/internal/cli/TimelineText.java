package io.spinseq.internal.cli;

import io.spinseq.internal.compiler.Entry;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.TwoSpinCoordinates;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** A timeline as a table. */
final class TimelineText {
    private static final int WIDEST_LABEL = 44;
    private static final int TIME_WIDTH = 14;
    private static final int CHUNK = 1 << 15;

    private TimelineText() {}

    /** Writes a row for each entry; {@code inFull} adds its start, and what is known of each gate's length. */
    static void write(List<Entry> timeline, boolean inFull, PrintWriter out) {
        int width = "what".length();
        boolean gates = false;
        for (Entry entry : timeline) {
            width = Math.max(
                    width,
                    Math.min(WIDEST_LABEL, 2 * entry.depth() + entry.label().length()));
            gates |= entry.gate() != null;
        }
        int stepWidth = Math.max(
                "step".length(),
                timeline.isEmpty()
                        ? 0
                        : Integer.toString(timeline.get(timeline.size() - 1).step())
                                .length());
        int[] widths = {
            stepWidth + 2, width + 2, inFull ? TIME_WIDTH : 0, TIME_WIDTH, gates ? TIME_WIDTH : 0, gates ? 12 : 0, 1
        };
        StringBuilder text = new StringBuilder();
        row(text, widths, "step", "what", "start", "length", "Euler", "infidelity", "");
        for (Entry entry : timeline) {
            Entry.GateResult gate = entry.gate();
            Double euler = gate == null ? null : gate.eulerSeconds();
            row(
                    text,
                    widths,
                    entry.depth() == 0 ? Integer.toString(entry.step()) : "",
                    "  ".repeat(entry.depth()).concat(Show.text(entry.label())),
                    Show.seconds(entry.startSeconds()),
                    Show.seconds(entry.seconds()),
                    euler == null ? "" : Show.seconds(euler),
                    gate == null ? "" : Show.infidelity(gate.infidelity()),
                    inFull ? notes(entry) : "");
            TwoSpinCoordinates pair = gate == null ? null : gate.solution().coordinates();
            if (inFull && pair != null) {
                text.append(" ".repeat(widths[0] + 2 * entry.depth() + 2))
                        .append(coordinates(pair))
                        .append(System.lineSeparator());
            }
            if (text.length() > CHUNK) {
                out.print(text);
                text.setLength(0);
            }
        }
        out.print(text);
    }

    /** Returns the sentence that holds a shot's gates against their Euler sequences, if it has gates on one spin. */
    static Optional<String> againstEuler(List<Entry> timeline) {
        double played = 0;
        double euler = 0;
        for (Entry entry : timeline) {
            Entry.GateResult gate = entry.gate();
            Double seconds = gate == null ? null : gate.eulerSeconds();
            if (seconds != null) {
                played += entry.seconds() * (double) entry.passes();
                euler += seconds * (double) entry.passes();
            }
        }
        return euler == 0
                ? Optional.empty()
                : Optional.of("The gates take " + Show.seconds(played) + ", " + Show.percent(played / euler)
                        + " of the " + Show.seconds(euler) + " of their Euler sequences.");
    }

    /** Returns what is known of a gate's length, in a few words. */
    static String claim(GateSolution solution) {
        return switch (solution.claim()) {
            case PROVEN_MINIMAL -> "proven minimal";
            case DEVICE_LIMITED -> "slowed by the device";
            case BEST_FOUND -> "best found";
            case GIVEN_LENGTH -> "length as given";
            case RECIPE -> "fixed recipe";
        };
    }

    private static String notes(Entry entry) {
        StringJoiner notes = new StringJoiner("; ");
        Double asked = entry.askedSeconds();
        if (asked != null) {
            notes.add("asked " + exactly(asked) + ", actual " + exactly(entry.seconds()));
        }
        Entry.GateResult gate = entry.gate();
        if (gate != null) {
            GateSolution solution = gate.solution();
            notes.add(claim(solution));
            if (solution.claim() != GateSolution.Claim.PROVEN_MINIMAL && solution.lowerBoundSeconds() > 0) {
                notes.add("lower bound ".concat(Show.seconds(solution.lowerBoundSeconds())));
            }
            Robustness box = gate.request().robustness();
            if (box != null) {
                notes.add("worst case over amplitude +-" + Show.percent(box.amplitude()) + ", detuning +-"
                        + Show.hertz(box.detuningHz()));
            }
        }
        if (entry.passes() > 1) {
            notes.add(entry.passes() + " times");
        }
        return notes.toString();
    }

    /** Eight digits do not show what a tick does to a long delay. */
    private static String exactly(double seconds) {
        return Show.seconds(seconds, seconds < 1e-3 ? 9 : 13);
    }

    private static String coordinates(TwoSpinCoordinates pair) {
        return "Boozer's coordinates: phi0 = " + Show.number(pair.phi0()) + ", phi0' = " + Show.number(pair.slope0())
                + ", phi0'' = " + Show.number(pair.curvature0()) + ", a = " + Show.number(pair.a()) + ", b = "
                + Show.number(pair.b()) + ", t = " + Show.number(pair.t());
    }

    /** Adds a row; a column of width 0 is left out. */
    private static void row(StringBuilder text, int[] widths, String... cells) {
        int owed = 0;
        for (int i = 0; i < cells.length; i++) {
            if (widths[i] > 0 && !cells[i].isEmpty()) {
                for (; owed > 0; owed--) {
                    text.append(' ');
                }
                text.append(cells[i]);
                owed = Math.max(2, widths[i] - cells[i].length());
            } else {
                owed += widths[i];
            }
        }
        text.append(System.lineSeparator());
    }
}
