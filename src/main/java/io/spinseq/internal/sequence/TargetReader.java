package io.spinseq.internal.sequence;

import static io.spinseq.internal.input.Dimension.ANGLE;
import static io.spinseq.internal.input.Dimension.NUMBER;
import static io.spinseq.internal.input.Range.ANY;

import io.spinseq.internal.input.BadValue;
import io.spinseq.internal.input.Fields;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Nearest;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Items;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Node.Scalar;
import io.spinseq.internal.input.Targets;
import io.spinseq.internal.input.Values;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Reads what a step wants done to each spin. After a mistake that is the identity. */
final class TargetReader {
    static final List<String> FORMS = List.of("gate", "rotate", "u", "su2", "targets");

    private static final List<String> ONE_SPIN = List.of("gate", "rotate", "u", "su2");
    private static final List<String> ONE_SPIN_KEYS = List.of("gate", "rotate", "u", "su2", "sign");

    /** A target for each spin, and how the timeline shows them. */
    record Wanted(String label, List<Target> targets) {}

    private record Named(String label, Su2 gate) {
        static final Named MISTAKE = new Named("", Su2.IDENTITY);
    }

    private final Point point;
    private final Values values;
    private final List<Spin> spins;
    private final boolean spinsVary;

    /** With {@code spinsVary}, the spins rest on a swept parameter, and so does every target. */
    TargetReader(Point point, List<Spin> spins, boolean spinsVary) {
        this.point = point;
        this.spins = spins;
        this.spinsVary = spinsVary;
        values = point.values();
    }

    static String unknownSpin(String name, Collection<String> names) {
        return "unknown spin '" + Mistakes.brief(name) + "'" + Nearest.hint(name, names, "spins");
    }

    Wanted read(Fields step) {
        String form = step.oneOf(FORMS);
        Sign sign = step.choice("sign", Sign.FREE);
        if ("targets".equals(form)) {
            return perSpin(step, sign);
        }
        Named named = gate(step, form);
        return new Wanted(named.label(), forAll(named.gate(), sign));
    }

    List<Target> forAll(Su2 gate, Sign sign) {
        noteUseOfSpins();
        Target[] targets = new Target[spins.size()];
        for (int i = 0; i < targets.length; i++) {
            targets[i] = new Target(spins.get(i), gate, sign);
        }
        return List.of(targets);
    }

    private Wanted perSpin(Fields step, Sign common) {
        noteUseOfSpins();
        Map<String, Node> given = new LinkedHashMap<>();
        Set<String> names = new LinkedHashSet<>();
        spins.forEach(spin -> names.add(spin.name()));
        int before = values.mistakes().reports();
        for (Pair pair : values.pairs(step.get("targets"), "targets")) {
            given.put(pair.name(), pair.value());
            if (!names.contains(pair.name())) {
                values.mistakes().add(pair.key(), unknownSpin(pair.name(), names));
            }
        }
        names.removeAll(given.keySet());
        if (!names.isEmpty() && values.mistakes().reports() == before) {
            step.refuse(
                    "targets",
                    "there is no target for the spin '"
                            + Mistakes.brief(names.iterator().next()) + "'; to leave it as it is, give it {gate: i}");
        }
        StringJoiner label = new StringJoiner(", ", "targets ", "");
        List<Target> targets = new ArrayList<>();
        for (Spin spin : spins) {
            Fields own = values.fields(given.get(spin.name()), "the target of " + spin.name(), ONE_SPIN_KEYS);
            Named named = gate(own, own.oneOf(ONE_SPIN));
            Sign sign = own.choice("sign", common);
            label.add(spin.name() + ": " + named.label());
            targets.add(new Target(spin, named.gate(), common == Sign.EXACT ? common : sign));
        }
        return new Wanted(label.toString(), List.copyOf(targets));
    }

    private void noteUseOfSpins() {
        point.noteWork(spins.size());
        point.noteHeld(spins.size());
        if (spinsVary) {
            point.noteSweptUse();
        }
    }

    private Named gate(Fields fields, @Nullable String form) {
        Node node = form == null ? null : fields.get(form);
        if (form == null || node == null) {
            return Named.MISTAKE;
        }
        return switch (form) {
            case "gate" -> named(node);
            case "rotate" -> rotation(values.fields(node, "rotate", StepKind.under("rotate")));
            case "u" -> u(node);
            default -> su2(node);
        };
    }

    private Named named(Node node) {
        String name = values.text(node, "gate");
        Gate gate = name == null ? null : Gate.named(name).orElse(null);
        if (gate != null) {
            return new Named("gate " + gate.name().toLowerCase(Locale.ROOT), gate.su2());
        } else if (name != null) {
            values.mistakes().add(node, Targets.unknownGate(name));
        }
        return Named.MISTAKE;
    }

    private Named rotation(Fields rotate) {
        Node node = rotate.required("axis");
        double[] axis = node == null ? null : axis(node);
        double angle = rotate.quantity("angle", ANGLE, ANY);
        if (node == null || axis == null || Double.isNaN(angle)) {
            return Named.MISTAKE;
        }
        String label = node instanceof Scalar ? "rotate " + node.written().toLowerCase(Locale.ROOT) : "rotate";
        return new Named(label, Su2.rotation(axis[0], axis[1], axis[2], angle));
    }

    private double @Nullable [] axis(Node node) {
        try {
            double[] axis =
                    node instanceof Items ? values.vector(node, "axis", 3, NUMBER) : Targets.namedAxis(node.written());
            if (axis == null && !(node instanceof Items)) {
                throw new BadValue("expected x, y, z, -x, -y, -z or [nx, ny, nz]");
            }
            return axis == null ? null : Targets.checkedAxis(axis);
        } catch (BadValue e) {
            values.mistakes().add(node, "axis", e.problem());
            return null;
        }
    }

    private Named u(Node node) {
        double[] angles = values.vector(node, "u", 3, ANGLE);
        return angles == null ? Named.MISTAKE : new Named("u", Su2.u(angles[0], angles[1], angles[2]));
    }

    private Named su2(Node node) {
        double[] wxyz = values.vector(node, "su2", 4, NUMBER);
        try {
            return wxyz == null ? Named.MISTAKE : new Named("su2", Targets.normalized(wxyz));
        } catch (BadValue e) {
            values.mistakes().add(node, "su2", e.problem());
            return Named.MISTAKE;
        }
    }
}
