package io.spinseq.internal.input;

import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mapping with fixed keys. Opening it reports the keys that do not belong. */
public final class Fields {
    private final Values values;
    private final String owner;
    private final @Nullable Mapping mapping;
    /** Keys that were probably meant by a mistyped one, and so are not reported missing as well. */
    private List<String> mistyped = List.of();

    Fields(Values values, @Nullable Node node, String owner, List<String> keys) {
        this.values = values;
        this.owner = owner;
        if (node instanceof Mapping found) {
            mapping = found;
            for (int i = 0; i < found.pairs().size(); i++) {
                if (!keys.contains(found.pairs().get(i).name())) {
                    reportUnknown(found.pairs().get(i), keys);
                }
            }
        } else {
            mapping = null;
            if (node != null) {
                values.mistakes()
                        .add(node, owner, "expected keys with values; the keys are " + String.join(", ", keys));
            }
        }
    }

    private void reportUnknown(Pair pair, List<String> keys) {
        String name = pair.name();
        int colon = name.indexOf(':');
        String meant = Nearest.among(colon > 0 ? name.substring(0, colon) : name, keys);
        if (meant != null) {
            mistyped = Stream.concat(mistyped.stream(), Stream.of(meant))
                    .distinct()
                    .toList();
        }
        String hint = colon > 0 ? "; a colon needs a space after it" : Nearest.hint(name, keys, "keys");
        values.mistakes().add(pair.key(), "unknown key '" + Mistakes.brief(name) + "' in " + owner + hint);
    }

    /** Returns the value of a key, or null if it is absent. */
    public @Nullable Node get(String key) {
        return mapping == null ? null : mapping.get(key);
    }

    public boolean has(String key) {
        return get(key) != null;
    }

    /** Returns the value of a key that must be there; after a mistake, null. */
    public @Nullable Node required(String key) {
        Node node = get(key);
        if (node == null) {
            reportMissing(List.of(key));
        }
        return node;
    }

    /** Returns which of some keys is there, when exactly one must be; after a mistake, the first given or null. */
    public @Nullable String oneOf(List<String> keys) {
        String found = null;
        for (Pair pair : mapping == null ? List.<Pair>of() : mapping.pairs()) {
            if (!keys.contains(pair.name())) {
                continue;
            }
            if (found == null) {
                found = pair.name();
            } else {
                values.mistakes()
                        .add(pair.key(), owner + " has both '" + found + "' and '" + pair.name() + "'; give only one");
            }
        }
        if (found == null) {
            reportMissing(keys);
        }
        return found;
    }

    private void reportMissing(List<String> keys) {
        if (mapping != null && Collections.disjoint(keys, mistyped)) {
            values.mistakes().add(mapping, owner + " is missing the key '" + String.join("' or '", keys) + "'");
        }
    }

    /** Reports a problem with the value of a key, if the key is there. */
    public void refuse(String key, String problem) {
        Node node = get(key);
        if (node != null) {
            values.mistakes().add(node, key, problem);
        }
    }

    /** Returns a quantity that must be there. */
    public double quantity(String key, Dimension dimension, Range range) {
        Node node = required(key);
        return node == null ? Double.NaN : values.quantity(node, key, dimension, range);
    }

    public double quantity(String key, Dimension dimension, Range range, double absent) {
        Node node = get(key);
        return node == null ? absent : values.quantity(node, key, dimension, range);
    }

    /** Returns how far a range reaches either way, which may be written with ±; 0 if it is absent. */
    public double halfWidth(String key, Dimension dimension) {
        Node node = get(key);
        Node width = node instanceof Node.Scalar scalar ? scalar.withoutPlusMinus() : node;
        return width == null ? 0 : values.quantity(width, key, dimension, Range.NOT_NEGATIVE);
    }

    /** Returns a whole number that must be there. */
    public long count(String key, long min, long max) {
        Node node = required(key);
        return node == null ? min : values.count(node, key, min, max);
    }

    public long count(String key, long min, long max, long absent) {
        Node node = get(key);
        return node == null ? absent : values.count(node, key, min, max);
    }

    /** Returns text that must be there; after a mistake, null. */
    public @Nullable String text(String key) {
        Node node = required(key);
        return node == null ? null : values.text(node, key);
    }

    public String text(String key, String absent) {
        Node node = get(key);
        return Objects.requireNonNullElse(node == null ? null : values.text(node, key), absent);
    }

    public boolean flag(String key, boolean absent) {
        Node node = get(key);
        return node == null ? absent : values.flag(node, key);
    }

    public <E extends Enum<E>> E choice(String key, E absent) {
        Node node = get(key);
        return node == null ? absent : values.choice(node, key, absent);
    }

    /** Opens the mapping under a key. One that is absent or left empty has no keys and lacks none. */
    public Fields section(String key, List<String> keys) {
        Node node = get(key);
        return values.fields(node == null || node.isNull() ? null : node, key, keys);
    }

    /** Returns whether there is a mapping here at all. */
    public boolean exists() {
        return mapping != null;
    }
}
