package io.spinseq.internal.sequence;

import static io.spinseq.internal.input.Dimension.ANGLE;
import static io.spinseq.internal.input.Dimension.FREQUENCY;
import static io.spinseq.internal.input.Dimension.NUMBER;
import static io.spinseq.internal.input.Dimension.TIME;
import static io.spinseq.internal.input.Range.ANY;
import static io.spinseq.internal.input.Range.FRACTION;
import static io.spinseq.internal.input.Range.NOT_NEGATIVE;
import static io.spinseq.internal.input.Range.POSITIVE;
import static io.spinseq.internal.input.Range.POSITIVE_FRACTION;

import io.spinseq.internal.input.Fields;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Items;
import io.spinseq.internal.input.Origin;
import io.spinseq.internal.input.Targets;
import io.spinseq.internal.input.Values;
import io.spinseq.internal.sequence.shape.ShapeFile;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Sign;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Schedule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads the steps that play RF, and the phases and markers that other steps have too. */
final class RfReader {
    private static final List<String> ROBUST = List.of("amplitude", "detuning", "infidelity");

    /** Making this many of a shape's segments costs about as much as working out one value. */
    private static final int ROWS_PER_VALUE = 10;

    private record Scaled(ShapeFile file, double seconds, double amplitude) {}

    private final Map<Scaled, Schedule> waveforms = new HashMap<>();
    private final Point point;
    private final Values values;
    private final Memo memo;
    private final TargetReader targets;

    RfReader(Point point, Memo memo, TargetReader targets) {
        this.point = point;
        this.memo = memo;
        this.targets = targets;
        values = point.values();
    }

    Step gate(Origin origin, Fields step) {
        Node robust = step.get("robust");
        TargetReader.Wanted wanted = targets.read(step);
        return new Step.Gate(
                origin,
                wanted.label(),
                wanted.targets(),
                step.choice("method", Method.OPTIMAL),
                robust == null ? null : box(values.fields(robust, "robust", ROBUST)),
                step.has("duration") ? step.quantity("duration", TIME, POSITIVE) : null,
                phase(step),
                markers(step));
    }

    /** Returns the shortest x gate. */
    Step.Rf plainPi(Origin origin) {
        return new Step.Gate(
                origin,
                "gate x",
                targets.forAll(Gate.X.su2(), Sign.FREE),
                Method.OPTIMAL,
                null,
                null,
                PhaseCycle.ZERO,
                Set.of());
    }

    Step pulse(Origin origin, Node value, Fields step) {
        Fields pulse = values.fields(value, "pulse", StepKind.under("pulse"));
        return new Step.Pulse(
                origin,
                pulse.quantity("duration", TIME, NOT_NEGATIVE),
                pulse.quantity("amplitude", NUMBER, FRACTION, 1),
                pulse.quantity("offset", FREQUENCY, ANY, 0),
                phase(pulse),
                markers(step));
    }

    Step shape(Origin origin, Node value, Fields step) {
        Fields shape = values.fields(value, "shape", StepKind.under("shape"));
        String name = shape.text("file");
        ShapeFile file = name == null
                ? null
                : memo.shape(Objects.requireNonNull(shape.get("file")), values.mistakes())
                        .orElse(null);
        double seconds = shape.quantity("duration", TIME, POSITIVE);
        double amplitude = shape.quantity("amplitude", NUMBER, FRACTION, 1);
        Schedule waveform = file == null || Double.isNaN(seconds + amplitude)
                ? Schedule.EMPTY
                : waveforms.computeIfAbsent(new Scaled(file, seconds, amplitude), this::waveform);

        boolean intended = TargetReader.FORMS.stream().anyMatch(step::has);
        if (!intended) {
            step.refuse("band", "needs the intended gate beside it, such as 'gate: x'");
            step.refuse("sign", "needs the intended gate beside it, such as 'gate: x'");
        }
        Node band = step.get("band");
        return new Step.Shape(
                origin,
                "shape " + name,
                waveform,
                intended ? targets.read(step).targets() : List.of(),
                band == null ? null : box(values.fields(band, "band", List.of("amplitude", "detuning"))),
                phase(shape),
                markers(step));
    }

    private Schedule waveform(Scaled scaled) {
        Schedule waveform = scaled.file().schedule(scaled.seconds(), scaled.amplitude());
        point.noteWork(waveform.segments().size() / ROWS_PER_VALUE);
        point.noteHeld(waveform.segments().size());
        return waveform;
    }

    /** Reads the key {@code phase}: one phase, or a list with one for each scan. */
    PhaseCycle phase(Fields fields) {
        Node node = fields.get("phase");
        if (node == null) {
            return PhaseCycle.ZERO;
        }
        List<Double> radians = new ArrayList<>();
        for (Node item : node instanceof Items ? values.quantities(node, "phase") : List.of(node)) {
            radians.add(angle(item));
        }
        if (radians.isEmpty()) {
            fields.refuse("phase", "a phase cycle needs at least one phase");
            return PhaseCycle.ZERO;
        }
        return new PhaseCycle(radians);
    }

    /** Reads the key {@code markers}: one name, or a list. */
    Set<String> markers(Fields step) {
        Node node = step.get("markers");
        if (node == null) {
            return Set.of();
        }
        Set<String> names = new LinkedHashSet<>();
        for (Node item : node instanceof Items list ? list.items() : List.of(node)) {
            String name = values.text(item, "markers");
            if (name != null) {
                names.add(name);
            }
            point.noteWork(1);
        }
        return Collections.unmodifiableSet(names);
    }

    private double angle(Node node) {
        String word = node.written();
        double[] axis = Targets.namedAxis(word);
        if (axis == null || axis[2] != 0 || point.defines(word.substring(word.length() - 1))) {
            return values.quantity(node, "phase", ANGLE, ANY);
        }
        point.noteWork(1);
        return axis[0] != 0 ? (1 - axis[0]) * Math.PI / 2 : (2 - axis[1]) * Math.PI / 2;
    }

    private static Robustness box(Fields box) {
        return new Robustness(
                box.halfWidth("amplitude", NUMBER),
                box.halfWidth("detuning", FREQUENCY),
                box.quantity("infidelity", NUMBER, POSITIVE_FRACTION, Robustness.DEFAULT_INFIDELITY));
    }
}
