package io.spinseq.internal.input;

import io.spinseq.internal.input.Node.Items;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Node.Scalar;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reads nodes as values. A mistake is noted and a stand-in returned, so that reading goes on to find the next one. The
 * stand-in for a quantity is NaN, which fails no later comparison.
 */
public record Values(Mistakes mistakes, Scope scope) {
    private static final List<String> YES = List.of("true", "yes", "on");
    private static final List<String> NO = List.of("false", "no", "off");

    /** Returns a quantity of any dimension, or null after a mistake. */
    public @Nullable Value value(Node node, String key) {
        try {
            return evaluate(node, "a quantity");
        } catch (BadValue e) {
            mistakes.add(node, key, e.problem());
            return null;
        }
    }

    /** Returns a quantity in SI units. */
    public double quantity(Node node, String key, Dimension dimension, Range range) {
        double number = 0;
        try {
            Value value = evaluate(node, dimension.noun());
            number = Quantities.inSiUnits(((Scalar) node).expression(), value, dimension);
            return range.check(number);
        } catch (BadValue e) {
            mistakes.add(node, key, e.problem() + (number == 0 ? "" : outcome(node, number, dimension)));
            return Double.NaN;
        }
    }

    /** Returns a whole number from {@code min} to {@code max}; after a mistake, {@code min}. */
    public long count(Node node, String key, long min, long max) {
        double number = Quantities.snapped(quantity(node, key, Dimension.NUMBER, Range.ANY));
        String problem;
        if (Double.isNaN(number)) {
            return min;
        } else if (number != Math.rint(number)) {
            problem = "must be a whole number";
        } else if (number < (double) min) {
            problem = min == 0 ? "must not be negative" : "must be at least " + min;
        } else if (number > (double) max) {
            problem = "more than the limit of " + max;
        } else {
            return (long) number;
        }
        mistakes.add(node, key, problem + outcome(node, number, Dimension.NUMBER));
        return min;
    }

    /** Returns text that is not empty; after a mistake, null. */
    public @Nullable String text(Node node, String key) {
        if (node instanceof Scalar scalar && !scalar.isNull() && !scalar.text().isBlank()) {
            return scalar.text().strip();
        }
        mistakes.add(node, key, node instanceof Scalar ? "there is no value" : "expected a name or other text");
        return null;
    }

    public boolean flag(Node node, String key) {
        String word = node.written().toLowerCase(Locale.ROOT);
        if (!YES.contains(word) && !NO.contains(word)) {
            mistakes.add(node, key, "expected true or false");
        }
        return YES.contains(word);
    }

    /** Returns the constant that is named, in either case; after a mistake, {@code fallback}. */
    public <E extends Enum<E>> E choice(Node node, String key, E fallback) {
        String word = text(node, key);
        if (word == null) {
            return fallback;
        }
        List<String> names = new ArrayList<>();
        for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
            if (constant.name().equalsIgnoreCase(word.replace("-", ""))) {
                return constant;
            }
            names.add(constant.name().toLowerCase(Locale.ROOT));
        }
        mistakes.add(node, "unknown " + key + " '" + Mistakes.brief(word) + "'" + Nearest.hint(word, names, "choices"));
        return fallback;
    }

    /** Returns the items of a list; after a mistake, none. */
    public List<Node> items(Node node, String key) {
        if (node instanceof Items list) {
            return list.items();
        }
        mistakes.add(node, key, "expected a list, in [ ] or with '- ' before each item");
        return List.of();
    }

    /** Returns the items of a list of quantities of any length, with decimal commas put back. */
    public List<Node> quantities(Node node, String key) {
        List<Node> items = items(node, key);
        try {
            return DecimalCommas.inOpenList(items);
        } catch (BadValue e) {
            mistakes.add(node, key, e.problem());
            return items;
        }
    }

    /** Returns exactly {@code length} quantities; after a mistake, null. */
    public double @Nullable [] vector(Node node, String key, int length, Dimension dimension) {
        List<Node> items = node instanceof Items list ? list.items() : List.of();
        if (items.size() > length) {
            items = DecimalCommas.joined(items);
        }
        if (items.size() != length) {
            mistakes.add(node, key, "expected a list of " + length + " values");
            return null;
        }
        int before = mistakes.reports();
        double[] vector = new double[length];
        for (int i = 0; i < length; i++) {
            vector[i] = quantity(items.get(i), key, dimension, Range.ANY);
        }
        return mistakes.reports() == before ? vector : null;
    }

    /** Returns the pairs of a mapping whose keys the user chooses; none if it is absent or empty. */
    public List<Pair> pairs(@Nullable Node node, String key) {
        if (node instanceof Mapping mapping) {
            return mapping.pairs();
        } else if (node != null && !node.isNull()) {
            mistakes.add(node, key, "expected names with values, as in {name: value}");
        }
        return List.of();
    }

    /** Opens a mapping that may hold only {@code keys}. An absent one has no keys and lacks none. */
    public Fields fields(@Nullable Node node, String key, List<String> keys) {
        return new Fields(this, node, key, keys);
    }

    private Value evaluate(Node node, String expected) {
        if (node instanceof Scalar scalar && !scalar.isNull()) {
            return scope.evaluate(scalar.expression());
        }
        throw new BadValue(node.isNull() ? "there is no value; expected " + expected : "expected " + expected);
    }

    /** Says what arithmetic came to; a literal speaks for itself. */
    private static String outcome(Node node, double number, Dimension dimension) {
        boolean literal = node instanceof Scalar scalar && scalar.expression() instanceof Expression.Literal;
        return literal ? "" : "; it comes to " + Show.quantity(number, dimension.unit());
    }
}
