package io.spinseq.internal.input;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A YAML value and its place. Nodes are compared by identity; an alias is the node that it names. */
public abstract sealed class Node {
    private static final int MAX_WRITTEN_ITEMS = 10;

    private final Source source;
    private final int line;
    private final int column;

    private Node(Source source, int line, int column) {
        this.source = source;
        this.line = line;
        this.column = column;
    }

    public final Source source() {
        return source;
    }

    public final Origin origin() {
        return new Origin(source.name(), line, column);
    }

    final int line() {
        return line;
    }

    final int column() {
        return column;
    }

    /** Returns the value for a message, much as it was written, without what is nested in it. */
    public abstract String written();

    /** Returns whether this is YAML's null: nothing, {@code ~} or {@code null}. */
    public final boolean isNull() {
        return this instanceof Scalar scalar
                && scalar.plain
                && (scalar.text.isEmpty() || scalar.text.equals("~") || scalar.text.equalsIgnoreCase("null"));
    }

    private static String inner(Node node) {
        return node instanceof Scalar ? node.written() : "...";
    }

    /** Text. What it means is up to the key, so YAML's guesses at types play no part. */
    public static final class Scalar extends Node {
        private final String text;
        private final boolean plain;
        private boolean parsedBefore;
        private @Nullable Expression expression;

        Scalar(Source source, int line, int column, String text, boolean plain) {
            super(source, line, column);
            this.text = text;
            this.plain = plain;
        }

        public String text() {
            return text;
        }

        /**
         * Returns the text as arithmetic.
         *
         * @throws BadValue if it is none
         */
        public Expression expression() {
            Expression parsed = expression;
            if (parsed == null) {
                parsed = Expression.parse(text);
                // Most values of a long file are read once, and keeping them would only fill the heap.
                expression = parsedBefore ? parsed : null;
                parsedBefore = true;
            }
            return parsed;
        }

        @Override
        public String written() {
            return text;
        }

        /** Returns whether only a comma, with a digit on each side, parts this from {@code next}. */
        boolean touches(Node next) {
            return next instanceof Scalar other
                    && plain
                    && other.plain
                    && other.line() == line()
                    && other.column() == column() + text.length() + 1
                    && !text.isEmpty()
                    && !other.text.isEmpty()
                    && Character.isDigit(text.charAt(text.length() - 1))
                    && Character.isDigit(other.text.charAt(0));
        }

        Scalar withoutPlusMinus() {
            for (String sign : List.of("±", "+/-", "+-")) {
                if (text.startsWith(sign)) {
                    return new Scalar(source(), line(), column(), text.substring(sign.length()), plain);
                }
            }
            return this;
        }

        /** Undoes YAML's cut at a decimal comma. */
        Scalar joinedTo(Node next) {
            return new Scalar(source(), line(), column(), text + "," + next.written(), true);
        }
    }

    /** A list. */
    public static final class Items extends Node {
        private final List<Node> items;

        Items(Source source, int line, int column, List<Node> items) {
            super(source, line, column);
            this.items = items;
        }

        public List<Node> items() {
            return items;
        }

        @Override
        public String written() {
            return items.stream()
                    .limit(MAX_WRITTEN_ITEMS)
                    .map(Node::inner)
                    .collect(Collectors.joining(", ", "[", items.size() > MAX_WRITTEN_ITEMS ? ", ...]" : "]"));
        }
    }

    /** A key and its value. */
    public record Pair(Scalar key, Node value) {
        public String name() {
            return key.text;
        }
    }

    /** Keys and values in the order written; no key comes twice. */
    public static final class Mapping extends Node {
        private final List<Pair> pairs;

        Mapping(Source source, int line, int column, List<Pair> pairs) {
            super(source, line, column);
            this.pairs = pairs;
        }

        public List<Pair> pairs() {
            return pairs;
        }

        public @Nullable Node get(String key) {
            for (int i = 0; i < pairs.size(); i++) {
                if (pairs.get(i).name().equals(key)) {
                    return pairs.get(i).value();
                }
            }
            return null;
        }

        /** Returns this without some keys. */
        public Mapping without(Collection<String> keys) {
            return with(pairs.stream().filter(p -> !keys.contains(p.name())).toList());
        }

        /**
         * Returns this with the keys of {@code base} that it lacks. Under the keys in {@code sections}, two mappings
         * are combined in the same way, and an empty value changes nothing.
         */
        public Mapping over(Mapping base, Collection<String> sections) {
            Map<String, Pair> merged = new LinkedHashMap<>();
            base.pairs.forEach(pair -> merged.put(pair.name(), pair));
            for (Pair pair : pairs) {
                Node value = pair.value();
                if (sections.contains(pair.name())
                        && value instanceof Mapping own
                        && base.get(pair.name()) instanceof Mapping inherited) {
                    value = own.over(inherited, List.of());
                } else if (sections.contains(pair.name()) && value.isNull() && merged.containsKey(pair.name())) {
                    continue;
                }
                merged.put(pair.name(), new Pair(pair.key(), value));
            }
            return with(List.copyOf(merged.values()));
        }

        /** Returns other pairs at the same place. */
        public Mapping with(List<Pair> others) {
            return new Mapping(source(), line(), column(), others);
        }

        @Override
        public String written() {
            return pairs.stream()
                    .limit(MAX_WRITTEN_ITEMS)
                    .map(pair -> pair.name() + ": " + inner(pair.value()))
                    .collect(Collectors.joining(", ", "{", pairs.size() > MAX_WRITTEN_ITEMS ? ", ...}" : "}"));
        }
    }
}
