package io.spinseq.internal.sequence;

import static io.spinseq.internal.input.Dimension.FREQUENCY;
import static io.spinseq.internal.input.Dimension.TIME;
import static io.spinseq.internal.input.Range.NOT_NEGATIVE;
import static io.spinseq.internal.input.Range.POSITIVE;

import io.spinseq.internal.input.BadValue;
import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Expression;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Nearest;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Range;
import io.spinseq.internal.input.Scope;
import io.spinseq.internal.input.Value;
import io.spinseq.internal.input.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The values of a file's names at one sweep point. It counts the uses of swept values, so that a reader can tell which
 * parts of the file are the same at every point.
 */
final class Point implements Scope {
    static final int MAX_CHAIN = 20;

    /** The value is null after a mistake. */
    private record Known(@Nullable Value value, boolean varies) {}

    private final Parameters parameters;
    private final Values values;
    private final Map<String, Known> known = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private final List<String> chain = new ArrayList<>();
    private long sweptUses;
    private long work;
    private long held;

    /** A swept parameter that is absent from {@code swept} may not be used; one that is null there had a mistake. */
    Point(Parameters parameters, Map<String, @Nullable Value> swept, Mistakes mistakes) {
        this.parameters = parameters;
        values = new Values(mistakes, this);
        work = swept.size();
        for (Map.Entry<String, @Nullable Value> entry : parameters.overrides().entrySet()) {
            known.put(entry.getKey(), new Known(entry.getValue(), false));
        }
        for (Map.Entry<String, @Nullable Value> entry : swept.entrySet()) {
            known.put(entry.getKey(), new Known(entry.getValue(), true));
        }
    }

    /** Returns the reader of nodes at this point. */
    Values values() {
        return values;
    }

    /** Evaluates each definition, also one that nothing uses, so that its mistakes show. */
    void checkDefinitions() {
        for (Map.Entry<String, Node> entry : parameters.written().entrySet()) {
            if (known.containsKey(entry.getKey()) && !isComputed(entry.getKey())) {
                values.value(entry.getValue(), entry.getKey());
            } else {
                lookUp(entry.getKey());
            }
        }
    }

    boolean defines(String name) {
        return parameters.defines(name);
    }

    boolean hasUsed(String name) {
        return used.contains(name);
    }

    /** Returns a count that rises whenever something rests on a swept parameter. */
    long sweptUses() {
        return sweptUses;
    }

    /** Notes the use of something that was worked out from a swept parameter. */
    void noteSweptUse() {
        sweptUses++;
    }

    /** Returns how many values have been worked out, or their like in effort. */
    long work() {
        return work;
    }

    void noteWork(long more) {
        work += more;
    }

    /** Returns how many targets and segments of shapes have been made, which a short file can ask for by the billion. */
    long held() {
        return held;
    }

    void noteHeld(long more) {
        held += more;
    }

    @Override
    public Value evaluate(Expression expression) {
        work++;
        return expression.evaluate(this);
    }

    @Override
    public Value valueOf(String name) {
        used.add(name);
        Known found = lookUp(name);
        sweptUses += found.varies() ? 1 : 0;
        if (found.value() == null) {
            throw BadValue.reported();
        }
        return found.value();
    }

    private boolean isComputed(String name) {
        return !parameters.swept().containsKey(name) && !parameters.overrides().containsKey(name);
    }

    private Known lookUp(String name) {
        Known found = known.get(name);
        if (found != null) {
            return found;
        }
        Node definition = parameters.written().get(name);
        if (parameters.swept().containsKey(name)) {
            throw new BadValue("the values of a sweep cannot rest on '" + name + "', which is swept");
        } else if (definition == null && !Parameters.BUILT_IN.contains(name)) {
            Set<String> names = parameters.names();
            names.addAll(Parameters.BUILT_IN);
            throw new BadValue("unknown parameter '" + name + "'" + Nearest.hint(name, names, "parameters"));
        } else if (chain.contains(name)) {
            throw new BadValue("the definitions form a cycle: "
                    + String.join(" -> ", chain.subList(chain.indexOf(name), chain.size())) + " -> " + name);
        } else if (chain.size() == MAX_CHAIN) {
            throw new BadValue("parameters rest on each other deeper than the limit of " + MAX_CHAIN + " levels");
        }
        long before = sweptUses;
        chain.add(name);
        Value value = definition == null ? builtIn(name) : values.value(definition, name);
        chain.remove(chain.size() - 1);
        found = new Known(value, sweptUses > before);
        known.put(name, found);
        return found;
    }

    /** What the drive lacks is reported where the drive is read. */
    private @Nullable Value builtIn(String name) {
        if (name.equals("carrier")) {
            return finite(ofDrive("carrier", FREQUENCY, NOT_NEGATIVE), FREQUENCY);
        }
        double rabi = ofDrive("rabi", FREQUENCY, POSITIVE);
        double t90 = ofDrive("t90", TIME, POSITIVE);
        if (name.equals("rabi")) {
            return finite(Double.isNaN(rabi) ? SequenceReader.quarterTurn(t90) : rabi, FREQUENCY);
        }
        double seconds = Double.isNaN(t90) ? SequenceReader.quarterTurn(rabi) : t90;
        return finite(name.equals("t90") ? seconds : 2 * seconds, TIME);
    }

    private double ofDrive(String key, Dimension dimension, Range range) {
        Node node = parameters.drive() == null ? null : parameters.drive().get(key);
        return node == null ? Double.NaN : values.quantity(node, key, dimension, range);
    }

    private static @Nullable Value finite(double number, Dimension dimension) {
        return Double.isFinite(number) ? Value.of(number, dimension) : null;
    }
}
