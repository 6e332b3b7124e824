package io.spinseq.internal.cli;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.compiler.Margin;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.text.Show;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.StringJoiner;

/** What {@code check} prints for people. */
final class CheckText {
    private CheckText() {}

    static void write(Compiled compiled, int points, Job.Checked checked, PrintWriter out) {
        Sequence sequence = compiled.sequence();
        out.println(Show.text(sequence.name()) + " on "
                + Show.text(compiled.device().name()) + ": carrier " + carrier(compiled) + ", Rabi rate "
                + Show.hertz(sequence.drive().rabiHz()) + ", tick "
                + Show.seconds(compiled.device().hardware().tick().seconds()));
        if (points > 1) {
            out.println(
                    "All " + points + " sweep points compile. This is " + Job.describe(Job.parameters(sequence)) + ".");
        }
        out.println();
        TimelineText.write(compiled.timeline(), true, out);
        out.println();
        out.println(RunText.lengths(compiled, points, checked));
        TimelineText.againstEuler(compiled.timeline()).ifPresent(out::println);
        if (!compiled.lines().isEmpty()) {
            StringJoiner lines = new StringJoiner(", ", "TTL lines: ", "");
            compiled.lines().forEach((line, name) -> lines.add(line + " " + Show.text(name)));
            out.println(lines);
        }
        out.println(checked.margins().isEmpty() ? "Margins: the device has no limits that apply." : "Margins:");
        for (Margin margin : checked.margins()) {
            boolean lower = margin.name().startsWith("min_");
            out.println("  " + margin.name() + ": " + value(margin.used(), margin) + ", limit "
                    + value(margin.limit(), margin) + (lower ? "" : " (" + Show.percent(margin.share()) + " of it)"));
        }
    }

    private static String carrier(Compiled compiled) {
        double miss = compiled.carrierHz() - compiled.sequence().drive().carrierHz();
        String asked = Show.hertz(compiled.sequence().drive().carrierHz());
        return Math.abs(miss) < 1e-4 ? asked : asked + String.format(Locale.ROOT, " (%+.4f Hz as made)", miss);
    }

    private static String value(double value, Margin margin) {
        return margin.name().equals("max_duty") ? Show.percent(value) : Show.quantity(value, margin.unit());
    }
}
