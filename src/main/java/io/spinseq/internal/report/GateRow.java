package io.spinseq.internal.report;

import io.spinseq.internal.compiler.Entry;
import io.spinseq.internal.compiler.Entry.GateResult;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One of a shot's different gates.
 *
 * @param label with its method and its box of errors, if any
 * @param plays how often the shot plays it
 * @param worst the place in the timeline at which its infidelity is highest
 */
record GateRow(String label, double seconds, long plays, GateResult worst) {
    private record Key(String label, double seconds, GateRequest request) {}

    /** Returns the gates in the order in which they first come. */
    static List<GateRow> of(List<Entry> timeline) {
        Map<Key, GateRow> rows = new LinkedHashMap<>();
        for (Entry entry : timeline) {
            GateResult gate = entry.gate();
            if (gate != null) {
                rows.merge(
                        new Key(entry.label(), entry.seconds(), gate.request()),
                        new GateRow(label(entry, gate.request()), entry.seconds(), entry.passes(), gate),
                        GateRow::plus);
            }
        }
        return List.copyOf(rows.values());
    }

    private static String label(Entry entry, GateRequest request) {
        String label = Words.name(entry.label());
        if (request.method() != Method.OPTIMAL) {
            label += ", " + request.method().name().toLowerCase(Locale.ROOT);
        }
        Robustness box = request.robustness();
        if (box != null && box.amplitude() > 0) {
            label += ", ±" + Show.percent(box.amplitude());
        }
        if (box != null && box.detuningHz() > 0) {
            label += ", ±" + Show.hertz(box.detuningHz());
        }
        return label;
    }

    private GateRow plus(GateRow other) {
        long sum = plays + Math.min(other.plays, Long.MAX_VALUE - plays);
        return new GateRow(label, seconds, sum, other.worst.infidelity() > worst.infidelity() ? other.worst : worst);
    }
}
