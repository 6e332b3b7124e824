package io.spinseq.internal.sequence;

import static io.spinseq.internal.input.Dimension.ANGLE;
import static io.spinseq.internal.input.Dimension.TIME;
import static io.spinseq.internal.input.Range.ANY;
import static io.spinseq.internal.input.Range.NOT_NEGATIVE;
import static io.spinseq.internal.input.Range.POSITIVE;

import io.spinseq.internal.input.Fields;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Node.Scalar;
import io.spinseq.internal.input.Origin;
import io.spinseq.internal.input.Values;
import io.spinseq.solver.Target;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads one step. After a mistake it returns a barrier, which stands for nothing. */
final class StepReader {
    static final int MAX_ACQUIRED = 10_000_000;
    /** Uhrig's spacings all differ, so its train cannot be a loop. */
    static final int MAX_UHRIG_PULSES = 100_000;

    /** Lets through a π pulse typed to four digits. */
    private static final double PI_INFIDELITY = 1e-6;

    private final Values values;
    private final StepLists lists;
    private final RfReader rf;

    StepReader(Point point, StepLists lists, RfReader rf) {
        values = point.values();
        this.lists = lists;
        this.rf = rf;
    }

    Step read(Node node) {
        Origin origin = node.origin();
        Pair head = node instanceof Mapping mapping ? head(mapping) : null;
        StepKind kind = head == null ? null : StepKind.of(head.name());
        if (head == null || kind == null) {
            checkBareWord(node);
            return new Step.Barrier(origin);
        }
        Fields step = values.fields(withoutMisplaced((Mapping) node, kind, head), kind.noun(), kind.keys());
        Node value = head.value();
        return switch (kind) {
            case GATE -> rf.gate(origin, step);
            case PULSE -> rf.pulse(origin, value, step);
            case SHAPE -> rf.shape(origin, value, step);
            case DELAY -> new Step.Delay(origin, time(head), rf.markers(step));
            case SPACING -> new Step.Spacing(origin, time(head), rf.markers(step));
            case ACQUIRE -> acquire(origin, value, step);
            case TRIGGER ->
                new Step.Trigger(
                        origin,
                        values.fields(value, "trigger", StepKind.under("trigger"))
                                .quantity("timeout", TIME, POSITIVE),
                        rf.markers(step));
            case VIRTUAL_Z -> new Step.VirtualZ(origin, step.quantity("virtual_z", ANGLE, ANY));
            case BARRIER -> barrier(origin, value);
            case RESET -> new Step.Reset(origin, time(head));
            case MEASURE -> new Step.Measure(origin, time(head));
            case REPEAT ->
                new Step.Repeat(
                        origin,
                        "repeat",
                        step.count("repeat", 0, SequenceReader.MAX_PASSES),
                        lists.nested(step.required("steps"), "steps"));
            case BLOCK -> block(origin, value);
            case DECOUPLE -> decouple(origin, value);
        };
    }

    /** Returns the pair that tells the step's kind; after a mistake, null. */
    private @Nullable Pair head(Mapping step) {
        boolean shape = step.get("shape") != null;
        Pair head = null;
        for (Pair pair : step.pairs()) {
            StepKind kind = StepKind.of(pair.name());
            if (kind == null || (shape && kind == StepKind.GATE)) {
                continue;
            }
            if (head != null) {
                values.mistakes()
                        .add(
                                pair.key(),
                                "a step has both '" + head.name() + "' and '" + pair.name()
                                        + "'; each step starts with its own '- '");
                return null;
            }
            head = pair;
        }
        if (head == null) {
            reportHeadless(step);
        }
        return head;
    }

    /** Reports the keys that stand beside the step's own but belong under it, as a slip of indentation leaves them. */
    private Mapping withoutMisplaced(Mapping step, StepKind kind, Pair head) {
        if (step.pairs().size() == 1) {
            return step;
        }
        List<Pair> placed = new ArrayList<>();
        for (Pair pair : step.pairs()) {
            if (StepKind.under(head.name()).contains(pair.name())
                    && !kind.keys().contains(pair.name())) {
                values.mistakes()
                        .add(
                                pair.key(),
                                "the key '" + pair.name() + "' belongs under '" + head.name()
                                        + "': inside its { }, or indented further");
            } else {
                placed.add(pair);
            }
        }
        return step.with(placed);
    }

    private void reportHeadless(Mapping step) {
        Set<String> keys = new LinkedHashSet<>(StepKind.tellingKeys());
        for (StepKind kind : StepKind.values()) {
            keys.addAll(kind.keys());
        }
        int before = values.mistakes().reports();
        values.fields(step, "a step", List.copyOf(keys));
        if (values.mistakes().reports() == before) {
            values.mistakes().add(step, "step", "needs one of the keys " + String.join(", ", StepKind.tellingKeys()));
        }
    }

    private void checkBareWord(Node node) {
        String word = node.written();
        if (node instanceof Mapping || word.equals("barrier")) {
            return;
        }
        String advice = Gate.named(word).isPresent()
                ? "write 'gate: " + word + "'"
                : word.contains(":") && node instanceof Scalar
                        ? "a colon needs a space after it"
                        : "expected a key with a value, such as 'gate: x' or 'delay: 10 us'";
        values.mistakes().add(node, "step", advice);
    }

    private double time(Pair pair) {
        return values.quantity(pair.value(), pair.name(), TIME, NOT_NEGATIVE);
    }

    private Step acquire(Origin origin, Node value, Fields step) {
        if (!(value instanceof Mapping)) {
            return new Step.Acquire(
                    origin, step.quantity("acquire", TIME, POSITIVE), 1, PhaseCycle.ZERO, rf.markers(step));
        }
        Fields window = values.fields(value, "acquire", StepKind.under("acquire"));
        return new Step.Acquire(
                origin,
                window.quantity("duration", TIME, POSITIVE),
                (int) window.count("points", 1, MAX_ACQUIRED, 1),
                rf.phase(window),
                rf.markers(step));
    }

    private Step barrier(Origin origin, Node value) {
        if (!value.isNull() && !value.written().equalsIgnoreCase("true")) {
            values.mistakes().add(value, "barrier", "takes no value; write '- barrier'");
        }
        return new Step.Barrier(origin);
    }

    private Step block(Origin origin, Node value) {
        String name = values.text(value, "block");
        return name == null
                ? new Step.Barrier(origin)
                : new Step.Repeat(origin, "block " + name, 1, lists.block(value, name));
    }

    private Step decouple(Origin origin, Node value) {
        Fields fields = values.fields(value, "decouple", StepKind.under("decouple"));
        int before = values.mistakes().reports();
        Node name = fields.required("train");
        Train train = name == null ? Train.CPMG : values.choice(name, "train", Train.CPMG);
        long pulses = fields.count("pulses", 0, train == Train.UHRIG ? MAX_UHRIG_PULSES : SequenceReader.MAX_PASSES);
        if (pulses % train.period() != 0 && values.mistakes().reports() == before) {
            fields.refuse("pulses", train + " needs a multiple of " + train.period() + " pulses, not " + pulses);
        }
        double spacing = fields.quantity("spacing", TIME, POSITIVE);
        Node given = fields.get("pi");
        Step.Rf pi = given == null ? rf.plainPi(origin) : pi(given);
        return pi == null ? new Step.Barrier(origin) : new Step.Decouple(origin, train, pulses, spacing, pi);
    }

    private Step.@Nullable Rf pi(Node node) {
        int before = values.mistakes().reports();
        Step step = read(node);
        while (step instanceof Step.Repeat block
                && block.count() == 1
                && block.steps().size() == 1) {
            step = block.steps().get(0);
        }
        if (values.mistakes().reports() > before) {
            return null;
        } else if (!(step instanceof Step.Rf pulse)) {
            values.mistakes().add(node, "pi", "expected one gate, pulse or shape, or a block that holds just one");
            return null;
        } else if (step instanceof Step.Gate gate && !isPiAboutX(gate.targets())) {
            values.mistakes().add(node, "pi", "must be 180 deg about x, as the train adds its own phases");
            return null;
        } else {
            return pulse;
        }
    }

    /** Some spins may be left alone, so that a train can be selective. */
    private static boolean isPiAboutX(List<Target> targets) {
        boolean any = false;
        for (Target target : targets) {
            if (target.gate().infidelity(Gate.X.su2()) < PI_INFIDELITY) {
                any = true;
            } else if (target.gate().infidelity(Su2.IDENTITY) >= PI_INFIDELITY) {
                return false;
            }
        }
        return any;
    }
}
