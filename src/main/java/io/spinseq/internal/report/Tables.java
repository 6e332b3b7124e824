package io.spinseq.internal.report;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.compiler.Margin;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.text.Show;
import io.spinseq.result.Counts;
import io.spinseq.result.SpinState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The parts of the page that need no script. */
final class Tables {
    private static final int MOST_ROWS = 200;
    private static final String NONE = "–";

    private Tables() {}

    static Html facts(Compiled compiled, int point, int points) {
        Sequence sequence = compiled.sequence();
        List<Html> facts = new ArrayList<>(List.of(
                fact("Device", Words.name(compiled.device().name())),
                fact("Tick", Words.seconds(compiled.device().hardware().tick().seconds())),
                fact("Carrier", Show.hertz(compiled.carrierHz())),
                fact("Rabi rate", Show.hertz(sequence.drive().rabiHz())),
                fact("Shot", Words.seconds(compiled.shotSeconds())),
                fact("Scans", Words.count(sequence.scans().count()))));
        if (!sequence.parameters().isEmpty()) {
            facts.add(fact(
                    "Sweep point " + point + " (of 0 to " + (points - 1) + ")",
                    Words.settings(Job.parameters(sequence))));
        }
        return Html.element("dl", Html.all(facts));
    }

    static Html gates(List<GateRow> gates, Consumer<String> leftOut) {
        if (gates.size() > MOST_ROWS) {
            GateRow worst = gates.stream()
                    .max(Comparator.comparingDouble(gate -> gate.worst().infidelity()))
                    .orElseThrow();
            leftOut.accept(Words.firstOf(MOST_ROWS, gates.size(), "different gates") + " The worst of all is "
                    + worst.label() + ", at "
                    + Show.infidelity(worst.worst().infidelity()) + ".");
        }
        return Html.table(
                List.of("Gate", "Plays", "Length", "Euler length", "Ratio", "Infidelity"),
                gates.stream().limit(MOST_ROWS).map(Tables::gate).toList());
    }

    static Html finalStates(List<SpinState> spins, Consumer<String> leftOut) {
        if (spins.size() > MOST_ROWS) {
            leftOut.accept(Words.firstOf(MOST_ROWS, spins.size(), "spins"));
        }
        return Html.table(
                List.of("Spin", "x", "y", "z", "Counts of 0", "Counts of 1"),
                spins.stream().limit(MOST_ROWS).map(Tables::finalState).toList());
    }

    static Html margins(List<Margin> margins) {
        return Html.table(
                List.of("Limit", "In this program", "Allowed", "Share of the limit", ""),
                margins.stream().map(Tables::margin).toList());
    }

    private static Html fact(String name, String value) {
        return Html.element("div", Html.element("dt", name), Html.element("dd", value));
    }

    private static List<Html> gate(GateRow gate) {
        Double euler = gate.worst().eulerSeconds();
        return cells(
                gate.label(),
                Words.count(gate.plays()),
                Words.seconds(gate.seconds()),
                euler == null ? NONE : Words.seconds(euler),
                euler == null || euler == 0 ? NONE : Words.decimals(gate.seconds() / euler, 3),
                Show.infidelity(gate.worst().infidelity()));
    }

    private static List<Html> finalState(SpinState spin) {
        Counts counts = spin.counts();
        return cells(
                Words.name(spin.name()),
                Words.decimals(spin.bloch().x(), 6),
                Words.decimals(spin.bloch().y(), 6),
                Words.decimals(spin.bloch().z(), 6),
                counts == null ? NONE : Words.count(counts.zeros()),
                counts == null ? NONE : Words.count(counts.ones()));
    }

    private static List<Html> margin(Margin margin) {
        double share = margin.share();
        Html bar = Html.element("span style=\"width:" + Words.decimals(100 * share, 1) + "%\"");
        List<Html> cells = new ArrayList<>(cells(
                margin.name(),
                amount(margin.used(), margin.unit()),
                amount(margin.limit(), margin.unit()),
                Words.decimals(100 * share, 1) + " %"));
        cells.add(Html.element("span class=\"bar\"", bar));
        return cells;
    }

    private static String amount(double value, String unit) {
        return unit.isEmpty() ? Show.percent(value) : Words.quantity(value, unit);
    }

    private static List<Html> cells(String... texts) {
        return Stream.of(texts).map(Html::text).toList();
    }
}
