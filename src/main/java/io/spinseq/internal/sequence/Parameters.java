package io.spinseq.internal.sequence;

import static io.spinseq.internal.input.Dimension.NUMBER;

import io.spinseq.internal.input.BadValue;
import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Expression;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Nearest;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Node.Scalar;
import io.spinseq.internal.input.Quantities;
import io.spinseq.internal.input.Scope;
import io.spinseq.internal.input.TextFile;
import io.spinseq.internal.input.Value;
import io.spinseq.internal.input.Values;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a file's names stand for, apart from any one sweep point.
 *
 * @param written the definitions under {@code parameters}, in their order
 * @param swept the entries under {@code sweep} that no override holds still
 * @param overrides the values given with {@code --set}; null after a mistake
 * @param drive the file's drive, on which the built-in names rest
 */
record Parameters(
        Map<String, Node> written,
        Map<String, Pair> swept,
        Map<String, @Nullable Value> overrides,
        @Nullable Mapping drive) {
    static final int MAX_PARAMETERS = 10_000;
    static final List<String> BUILT_IN = List.of("rabi", "t90", "t180", "carrier");

    static Parameters read(Mapping root, Map<String, String> set, Mistakes mistakes) {

        Map<String, Node> written = new LinkedHashMap<>();
        for (Pair pair : section(root, "parameters", mistakes)) {
            written.put(pair.name(), pair.value());
        }
        Map<String, Pair> swept = new LinkedHashMap<>();
        for (Pair pair : section(root, "sweep", mistakes)) {
            swept.put(pair.name(), pair);
        }
        Parameters parameters = new Parameters(
                written, swept, new HashMap<>(), root.get("drive") instanceof Mapping drive ? drive : null);
        for (String name : new TreeSet<>(set.keySet())) {
            parameters.override(name.strip(), Objects.requireNonNull(set.get(name)), mistakes);
        }
        return parameters;
    }

    /** Returns the names that the file defines. */
    Set<String> names() {
        Set<String> names = new LinkedHashSet<>(written.keySet());
        names.addAll(swept.keySet());
        names.addAll(overrides.keySet());
        return names;
    }

    boolean defines(String name) {
        return written.containsKey(name) || swept.containsKey(name) || overrides.containsKey(name);
    }

    /** Returns the dimension of a parameter that is written with a unit and no names; otherwise null. */
    @Nullable
    Dimension declared(String name) {
        try {
            Dimension dimension = written.get(name) instanceof Scalar scalar
                    ? scalar.expression().evaluate(Scope.EMPTY).dimension()
                    : null;
            return dimension == NUMBER ? null : dimension;
        } catch (BadValue e) {
            return null;
        }
    }

    private void override(String name, String text, Mistakes mistakes) {
        if (!defines(name)) {
            mistakes.addMessage(Mistakes.about(
                    "--set", name, "the file has no such parameter" + Nearest.hint(name, names(), "parameters")));
            return;
        }
        swept.remove(name);
        try {
            Value value = Expression.parse(TextFile.plain(text)).evaluate(Scope.EMPTY);
            Dimension dimension = declared(name);
            overrides.put(name, dimension == null ? value : value.with(value.as(dimension)));
        } catch (BadValue e) {
            mistakes.addMessage(Mistakes.about("--set " + name, text, e.problem()));
            overrides.put(name, null);
        }
    }

    private static List<Pair> section(Mapping root, String key, Mistakes mistakes) {
        List<Pair> pairs = new Values(mistakes, Scope.EMPTY).pairs(root.get(key), key);
        if (pairs.size() > MAX_PARAMETERS) {
            mistakes.add(pairs.get(MAX_PARAMETERS).key(), "more than the limit of " + MAX_PARAMETERS + " parameters");
            throw mistakes.failure();
        }
        for (Pair pair : pairs) {
            if (!Quantities.isName(pair.name())) {
                mistakes.add(
                        pair.key(),
                        "parameter",
                        "a name has letters, digits and _, starts with no digit, and is not pi, inf or nan");
            }
        }
        return pairs;
    }
}
