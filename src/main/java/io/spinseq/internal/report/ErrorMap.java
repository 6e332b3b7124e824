package io.spinseq.internal.report;

import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.solver.Euler;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.OneSpin;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One spin's infidelity on a grid of errors, under a gate's pulse and under the plain pulse for the same gate.
 *
 * @param range the errors at the grid's edges
 * @param box the errors that the gate was made for, if any
 */
record ErrorMap(
        String label,
        int columns,
        int rows,
        Errors range,
        @Nullable Errors box,
        List<Panel> panels) {
    private static final int MOST_MAPS = 24;
    private static final int MOST_ROWS = 71;
    private static final int LEAST_ROWS = 11;
    private static final double LEAST_INFIDELITY = 1e-16;

    /** How many segments may be propagated, for one map and for all. */
    private static final double MAP_WORK = 1e7;

    private static final double ALL_WORK = 3e7;

    /** Either way from the nominal values; the amplitude's is a fraction. */
    record Errors(double detuningHz, double amplitude) {}

    /** The infidelity's logarithm, row by row from the lowest amplitude, each from the lowest detuning. */
    record Panel(String title, Column log10) {}

    /** Returns the maps of as many gates as there is time for, robust and composite ones first. */
    static List<ErrorMap> of(List<GateRow> gates, Consumer<String> leftOut) {
        List<GateRow> played = gates.stream()
                .filter(gate -> gate.seconds() > 0)
                .sorted(Comparator.comparing(
                                (GateRow gate) -> gate.worst().request().robustness() == null)
                        .thenComparing(gate -> gate.worst().request().method() == Method.OPTIMAL))
                .toList();
        List<ErrorMap> maps = new ArrayList<>();
        long wanted = 0;
        double work = 0;
        for (GateRow gate : played) {
            int segments = gate.worst().solution().schedule().segments().size();
            for (Target target : gate.worst().request().targets()) {
                double cells = Math.min(MAP_WORK, ALL_WORK - work) / segments;
                int rows = (int) Math.min(MOST_ROWS, Math.sqrt(cells / 2)) | 1;
                wanted++;
                if (maps.size() < MOST_MAPS && rows >= LEAST_ROWS) {
                    maps.add(of(gate, target, rows));
                    work += 2.0 * rows * rows * segments;
                }
            }
        }
        if (maps.size() < wanted) {
            leftOut.accept("Only " + maps.size() + " of " + Words.count(wanted)
                    + " maps are drawn: there are too many gates, or their pulses have too many segments.");
        }
        return maps;
    }

    private static ErrorMap of(GateRow gate, Target target, int rows) {
        GateRequest request = gate.worst().request();
        Schedule pulse = gate.worst().solution().schedule();
        Robustness robust = request.robustness();
        Errors box = robust == null ? null : new Errors(robust.detuningHz(), robust.amplitude());
        Spin spin = target.spin();
        double peak =
                pulse.segments().stream().mapToDouble(Segment::amplitude).max().orElse(0);
        double fieldHz = request.rabiHz() * (peak > 0 ? peak : 1);
        Errors range = new Errors(
                box != null && box.detuningHz > 0 ? 1.5 * box.detuningHz : 0.2 * fieldHz,
                box != null && box.amplitude > 0 ? Math.min(1, 1.5 * box.amplitude) : 0.2);
        String label = gate.label() + (request.targets().size() > 1 ? ", spin " + Words.name(spin.name()) : "");
        ErrorMap map = new ErrorMap(label, 2 * rows - 1, rows, range, box, new ArrayList<>());
        map.addPanel(label, pulse, request.rabiHz(), target);

        Target resonant = new Target(new Spin(spin.name(), spin.coupling(), 0), target.gate(), Sign.FREE);
        Schedule plain = plainPulse(request.rabiHz(), resonant);
        String title = plain.segments().isEmpty()
                ? "No pulse"
                : plain.segments().size() == 1 ? "Plain pulse" : "Plain pulses about x, y, x";
        map.addPanel(title, plain, request.rabiHz(), resonant);
        return map;
    }

    /** Returns one rectangular pulse where the gate's axis is in the x-y plane, and otherwise the Euler sequence. */
    private static Schedule plainPulse(double rabiHz, Target target) {
        Su2 gate = target.gate().w() < 0 ? target.gate().negated() : target.gate();
        double across = Math.hypot(gate.x(), gate.y());
        if (Math.abs(gate.z()) > 1e-12 * across || across < 1e-12) {
            return Euler.pulse(new OneSpin(rabiHz, target));
        }
        double coupling = target.spin().coupling();
        double seconds = Math.atan2(across, gate.w()) / (Math.PI * rabiHz * Math.abs(coupling));
        return Schedule.of(new Segment(seconds, 1, Math.atan2(-gate.y() * coupling, -gate.x() * coupling), 0));
    }

    private void addPanel(String name, Schedule pulse, double rabiHz, Target target) {
        Column log10 = Column.rounded(12);
        Spin nominal = target.spin();
        for (int row = 0; row < rows; row++) {
            Interrupts.check();
            double coupling = nominal.coupling() * (1 + range.amplitude * (2.0 * row / (rows - 1) - 1));
            for (int column = 0; column < columns; column++) {
                double detuningHz = nominal.detuningHz() + range.detuningHz * (2.0 * column / (columns - 1) - 1);
                Su2 made = pulse.propagator(rabiHz, new Spin(nominal.name(), coupling, detuningHz));
                log10.add(Math.log10(Math.max(LEAST_INFIDELITY, target.gate().infidelity(made))));
            }
        }
        panels.add(new Panel(name + ": " + Words.seconds(pulse.seconds()), log10));
    }
}
