package io.spinseq.internal.sequence;

import static io.spinseq.internal.input.Dimension.NUMBER;
import static io.spinseq.internal.input.Range.ANY;

import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Fields;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Items;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Value;
import io.spinseq.internal.input.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One swept parameter and its values, in SI units. */
record Axis(String name, Dimension dimension, int size, IntToDoubleFunction values) {
    static final int MAX_POINTS = 1_000_000;

    /** Digits beyond these are the rounding of a power. */
    private static final MathContext LOG_DIGITS = new MathContext(14);

    private enum Scale {
        LINEAR,
        LOG
    }

    /** Reads an entry of {@code sweep}; after a mistake, null. */
    static @Nullable Axis read(Pair entry, @Nullable Dimension declared, Values values) {
        int before = values.mistakes().reports();
        Axis axis = null;
        if (entry.value() instanceof Items) {
            axis = listed(entry, declared, values);
        } else if (entry.value() instanceof Mapping) {
            axis = range(entry, declared, values);
        } else {
            values.mistakes().add(entry.value(), entry.name(), "expected a list of values, or {from, to, points}");
        }
        return values.mistakes().reports() == before ? axis : null;
    }

    private static Axis listed(Pair entry, @Nullable Dimension declared, Values values) {
        List<Node> items = values.quantities(entry.value(), entry.name());
        if (items.isEmpty()) {
            values.mistakes().add(entry.value(), entry.name(), "a sweep needs at least one value");
        }
        Dimension dimension = declared != null ? declared : dimension(items, values);
        double[] numbers = new double[items.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = values.quantity(items.get(i), entry.name(), dimension, ANY);
        }
        return new Axis(entry.name(), dimension, numbers.length, i -> numbers[i]);
    }

    private static Axis range(Pair entry, @Nullable Dimension declared, Values values) {
        Fields range =
                values.fields(entry.value(), "the sweep of " + entry.name(), List.of("from", "to", "points", "scale"));
        Dimension dimension =
                declared != null ? declared : dimension(Arrays.asList(range.get("from"), range.get("to")), values);
        double from = range.quantity("from", dimension, ANY);
        double to = range.quantity("to", dimension, ANY);
        int points = (int) range.count("points", 1, MAX_POINTS);
        if (range.choice("scale", Scale.LINEAR) == Scale.LINEAR) {
            return new Axis(entry.name(), dimension, points, i -> linear(from, to, i, points - 1));
        } else if (Math.signum(from) * Math.signum(to) <= 0) {
            range.refuse(from == 0 ? "from" : "to", "a logarithmic sweep cannot reach or cross zero");
        }
        return new Axis(entry.name(), dimension, points, i -> logarithmic(from, to, i, points - 1));
    }

    /** The first value with a unit tells; mistakes are left for the reading proper. */
    private static Dimension dimension(List<? extends @Nullable Node> nodes, Values values) {
        Values quiet = new Values(new Mistakes(), values.scope());
        for (Node node : nodes) {
            Value value = node == null || quiet.mistakes().reports() > 10 ? null : quiet.value(node, "");
            Dimension dimension = value == null ? null : value.dimension();
            if (dimension != null && dimension != NUMBER) {
                return dimension;
            }
        }
        return NUMBER;
    }

    /** Decimal arithmetic gives the very values that someone would have typed, and an exact zero. */
    private static double linear(double from, double to, int i, int last) {
        if (i == 0) {
            return from;
        }
        return BigDecimal.valueOf(from)
                .multiply(BigDecimal.valueOf(last - i))
                .add(BigDecimal.valueOf(to).multiply(BigDecimal.valueOf(i)))
                .divide(BigDecimal.valueOf(last), MathContext.DECIMAL128)
                .doubleValue();
    }

    private static double logarithmic(double from, double to, int i, int last) {
        if (i == 0 || i == last) {
            return i == 0 ? from : to;
        }
        double low = StrictMath.log10(Math.abs(from));
        double power = StrictMath.pow(10, low + (StrictMath.log10(Math.abs(to)) - low) * i / last);
        return Math.copySign(new BigDecimal(Math.min(power, Double.MAX_VALUE), LOG_DIGITS).doubleValue(), from);
    }
}
