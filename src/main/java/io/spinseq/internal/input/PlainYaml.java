package io.spinseq.internal.input;

import io.spinseq.internal.input.Node.Items;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Node.Scalar;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the YAML that nearly every file keeps to: lists and mappings in either style, comments, and scalars of one line
 * without escapes. At anything else, mistakes included, it gives up and leaves the file to the full parser, whose nodes
 * and places it must match exactly. It is here for speed, which {@code SequenceFileBenchmark} measures.
 */
final class PlainYaml {
    private static final String INDICATORS = "-?:,[]{}#&*!|>%@`\n\0";
    /** YAML looks no further than 1024 characters for the colon after a key. */
    private static final int MAX_KEY = 1000;

    private static final int MAX_SHARED_LENGTH = 12;

    private static final class Unusual extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unusual() {
            super(null, null, false, false);
        }
    }

    private final Source source;
    private final Mistakes mistakes;
    private final char[] text;
    /** Keys and short values recur, and one copy of each keeps a long file small. */
    private final @Nullable String[] shared = new String[256];

    private int at;
    private int line = 1;
    private int lineStart;
    private int nodes;

    private PlainYaml(Source source, Mistakes mistakes) {
        this.source = source;
        this.mistakes = mistakes;
        // The text ends in a line feed and two zeros, so looking ahead needs no check.
        int length = source.text().length();
        text = new char[length + 3];
        source.text().getChars(0, length, text, 0);
        text[length] = '\n';
    }

    /** Returns the file's root, or null if the file needs the full parser. */
    static @Nullable Node read(Source source, Mistakes mistakes) {
        PlainYaml yaml = new PlainYaml(source, mistakes);
        try {
            yaml.skipBlanks();
            Node root = yaml.block(0);
            return yaml.at == yaml.text.length - 2 ? root : null;
        } catch (Unusual e) {
            return null;
        }
    }

    /** Reads a node that may span lines, and moves to the token after it. */
    private Node block(int depth) {
        if (atDash()) {
            return blockList(depth);
        }
        Node node = inline(depth, false);
        if (node instanceof Scalar key && text[at] == ':') {
            return blockMapping(key, depth);
        }
        endLine();
        return node;
    }

    private Node blockList(int depth) {
        count(depth);
        int indent = column();
        List<Node> items = new ArrayList<>(4);
        Items list = new Items(source, line, indent, items);
        while (column() == indent && atDash()) {
            at++;
            skipBlanks();
            require(column() > indent);
            items.add(block(depth + 1));
        }
        return list;
    }

    private Node blockMapping(Scalar firstKey, int depth) {
        count(depth);
        int indent = firstKey.column();
        List<Pair> pairs = new ArrayList<>(2);
        for (Scalar key = firstKey; ; key = scalar(depth + 1, false)) {
            skipColon(key, false);
            Node value;
            if (line == key.line()) {
                value = inline(depth + 1, false);
                endLine();
            } else {
                require(column() > indent || (column() == indent && atDash()));
                value = block(depth + 1);
            }
            pairs.add(new Pair(key, value));
            if (column() != indent) {
                require(column() < indent);
                return mapping(firstKey.line(), indent, pairs);
            }
        }
    }

    private Node inline(int depth, boolean inFlow) {
        return switch (text[at]) {
            case '[' -> flowList(depth);
            case '{' -> flowMapping(depth);
            default -> scalar(depth, inFlow);
        };
    }

    private Node flowList(int depth) {
        count(depth);
        List<Node> items = new ArrayList<>(4);
        Items list = new Items(source, line, column(), items);
        for (boolean more = enter(']'); more; more = next(']')) {
            items.add(inline(depth + 1, true));
        }
        return list;
    }

    private Node flowMapping(int depth) {
        count(depth);
        int startLine = line;
        int startColumn = column();
        List<Pair> pairs = new ArrayList<>(2);
        for (boolean more = enter('}'); more; more = next('}')) {
            Scalar key = scalar(depth + 1, true);
            skipColon(key, text[at - 1] == '"' && text[lineStart + key.column() - 1] == '"');
            pairs.add(new Pair(key, inline(depth + 1, true)));
        }
        return mapping(startLine, startColumn, pairs);
    }

    /** Passes an opening bracket or a comma, and returns whether an item follows. */
    private boolean enter(char close) {
        at++;
        skipBlanks();
        boolean closed = text[at] == close;
        at += closed ? 1 : 0;
        return !closed;
    }

    private boolean next(char close) {
        skipBlanks();
        if (text[at] == ',') {
            return enter(close);
        }
        require(text[at++] == close);
        return false;
    }

    private Mapping mapping(int startLine, int startColumn, List<Pair> pairs) {
        Mapping mapping = new Mapping(source, startLine, startColumn, pairs);
        require(!Yaml.hasDuplicate(pairs) && mapping.get(Yaml.MERGE) == null);
        return mapping;
    }

    /** Reads a scalar. A plain one ends at any colon, so that a colon within it makes the caller give up. */
    private Scalar scalar(int depth, boolean inFlow) {
        count(depth);
        int column = column();
        int start = at;
        char first = text[at];
        if (first == '"' || first == '\'') {
            for (at++; text[at] != first; at++) {
                require(isOrdinary(text[at]) && text[at] != '\\');
            }
            return new Scalar(source, line, column, string(start + 1, at++), false);
        }
        char second = text[at + 1];
        require(first == '-' ? second == '.' || Character.isLetterOrDigit(second) : INDICATORS.indexOf(first) < 0);
        require(first != '.' || second != '.');
        while (!endsPlain(text[at], inFlow)) {
            at++;
        }
        int end = at;
        while (text[end - 1] == ' ') {
            end--;
        }
        return new Scalar(source, line, column, string(start, end), true);
    }

    private boolean endsPlain(char c, boolean inFlow) {
        return switch (c) {
            case '\n', ':' -> true;
            case '#' -> text[at - 1] == ' ';
            case ',', '[', ']', '{', '}', '?' -> inFlow;
            default -> {
                require(isOrdinary(c));
                yield false;
            }
        };
    }

    private String string(int start, int end) {
        require(end - start <= Yaml.MAX_SCALAR);
        String fresh = new String(text, start, end - start);
        if (fresh.length() > MAX_SHARED_LENGTH) {
            return fresh;
        }
        int slot = fresh.hashCode() & (shared.length - 1);
        String old = shared[slot];
        if (old != null && old.equals(fresh)) {
            return old;
        }
        shared[slot] = fresh;
        return fresh;
    }

    /** As in JSON, a value may {@code touch} the colon of a quoted key. */
    private void skipColon(Scalar key, boolean touch) {
        require(text[at] == ':' && column() - key.column() < MAX_KEY && (touch || isBlank(text[at + 1])));
        at++;
        skipBlanks();
    }

    private void endLine() {
        int before = line;
        skipBlanks();
        require(line > before);
    }

    private void skipBlanks() {
        while (true) {
            char c = text[at];
            if (c == '\n') {
                line++;
                lineStart = ++at;
            } else if (c == ' ') {
                at++;
            } else if (c == '#' && (at == 0 || isBlank(text[at - 1]))) {
                for (; text[at] != '\n'; at++) {
                    require(isOrdinary(text[at]));
                }
            } else {
                return;
            }
        }
    }

    private void count(int depth) {
        require(depth < Yaml.MAX_DEPTH);
        if (++nodes > Yaml.MAX_NODES) {
            mistakes.add(source, line, column(), Yaml.TOO_MANY);
            throw mistakes.failure();
        }
    }

    /** Returns the column, counted from 1, or 0 at the end of the text. */
    private int column() {
        return text[at] == 0 ? 0 : at - lineStart + 1;
    }

    private boolean atDash() {
        return text[at] == '-' && isBlank(text[at + 1]);
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\n';
    }

    /** Leaves out tabs, control characters, Unicode's line breaks, and pairs that count as one column. */
    private static boolean isOrdinary(char c) {
        return (c >= ' ' && c <= '~') || (c > 0xA0 && c < Character.MIN_SURROGATE && c != 0x2028 && c != 0x2029);
    }

    private static void require(boolean usual) {
        if (!usual) {
            throw new Unusual();
        }
    }
}
