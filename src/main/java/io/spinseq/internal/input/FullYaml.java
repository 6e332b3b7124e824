package io.spinseq.internal.input;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Node.Items;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Node.Scalar;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds {@link Node}s from snakeyaml-engine's events, within limits that hold whatever the text. Tags are ignored. */
final class FullYaml {
    private record Anchored(Node node, long size, int height) {}

    private final Source source;
    private final Mistakes mistakes;
    private final Parser parser;
    private final Map<Anchor, Anchored> anchors = new HashMap<>();
    private long nodes;
    private int deepest;
    private int line = 1;
    private int column = 1;

    private FullYaml(Source source, Mistakes mistakes) {
        this.source = source;
        this.mistakes = mistakes;
        // The reader copies a token each time that it refills, so a small buffer makes a long token quadratic.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(1024 + source.text().length() / 16)
                .build();
        parser = new ParserImpl(settings, new StreamReader(settings, source.text()));
    }

    /**
     * Returns the file's root.
     *
     * @throws InvalidInputException with all mistakes so far, if the text is not YAML or passes a limit
     */
    static Node read(Source source, Mistakes mistakes) {
        FullYaml yaml = new FullYaml(source, mistakes);
        try {
            return yaml.document();
        } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
            // The scanner lets the last two escape for some malformed escapes.
            SyntaxErrors.explain(source, e, yaml.line, yaml.column, mistakes);
            throw mistakes.failure();
        }
    }

    private Node document() {
        Node root = new Scalar(source, 1, 1, "", true);
        while (parser.hasNext()) {
            if (next().getEventId() == Event.ID.DocumentStart) {
                Node content = node(next(), 0);
                if (root.isNull()) {
                    root = content;
                } else if (!content.isNull()) {
                    mistakes.add(content, "a second YAML document starts here; a file holds only one");
                }
            }
        }
        return root;
    }

    private Event next() {
        Event event = parser.next();
        Mark mark = event.getStartMark().orElseThrow();
        line = mark.getLine() + 1;
        column = mark.getColumn() + 1;
        return event;
    }

    private Node node(Event event, int depth) {
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias());
            if (anchored == null) {
                throw refusal("the alias *" + Mistakes.brief(alias.getAlias().getValue())
                        + " names no anchor that is complete before it");
            }
            count(anchored.size(), depth + anchored.height());
            return anchored.node();
        }
        long before = nodes;
        int deepestOutside = deepest;
        deepest = 0;
        count(1, depth);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            if (scalar.getValue().length() > Yaml.MAX_SCALAR) {
                throw refusal("a key or value is longer than the limit of " + Yaml.MAX_SCALAR + " characters");
            }
            // An escape, as JSON writers use for all but ASCII, hid its character when the file was made plain.
            node = new Scalar(source, line, column, TextFile.plain(scalar.getValue()), scalar.isPlain());
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            node = items(depth);
        } else {
            node = mapping(((CollectionStartEvent) event).isFlow(), depth);
        }
        Optional<Anchor> anchor = ((NodeEvent) event).getAnchor();
        if (anchor.isPresent()) {
            anchors.put(anchor.get(), new Anchored(node, nodes - before, deepest - depth));
        }
        deepest = Math.max(deepest, deepestOutside);
        return node;
    }

    private void count(long more, int depth) {
        nodes += more;
        deepest = Math.max(deepest, depth);
        if (depth > Yaml.MAX_DEPTH) {
            throw refusal("nested deeper than the limit of " + Yaml.MAX_DEPTH + " levels");
        } else if (nodes > Yaml.MAX_NODES) {
            throw refusal(Yaml.TOO_MANY);
        }
    }

    private Items items(int depth) {
        List<Node> items = new ArrayList<>(4);
        Items list = new Items(source, line, column, items);
        for (Event event = next(); event.getEventId() != Event.ID.SequenceEnd; event = next()) {
            items.add(node(event, depth + 1));
        }
        return list;
    }

    private Mapping mapping(boolean flow, int depth) {
        List<Pair> pairs = new ArrayList<>(2);
        Mapping mapping = new Mapping(source, line, column, pairs);
        for (Event event = next(); event.getEventId() != Event.ID.MappingEnd; event = next()) {
            Node key = node(event, depth + 1);
            Node value = node(next(), depth + 1);
            Pair last = pairs.isEmpty() ? null : pairs.get(pairs.size() - 1);
            if (flow && last != null && value.isNull() && last.value() instanceof Scalar cut && cut.touches(key)) {
                // YAML reads {rabi: 2,5 kHz} as rabi: 2 and a key "5 kHz" with no value.
                pairs.set(pairs.size() - 1, new Pair(last.key(), cut.joinedTo(key)));
            } else if (key instanceof Scalar name) {
                pairs.add(new Pair(name, value));
            } else {
                mistakes.add(key, "a key must be a name, not " + Mistakes.brief(key.written()));
            }
        }
        dropDuplicates(pairs);
        return mapping.get(Yaml.MERGE) instanceof Mapping base
                ? mapping.without(List.of(Yaml.MERGE)).over(base, List.of())
                : mapping;
    }

    private void dropDuplicates(List<Pair> pairs) {
        if (!Yaml.hasDuplicate(pairs)) {
            return;
        }
        Map<String, Pair> first = new LinkedHashMap<>();
        for (Pair pair : pairs) {
            Pair old = first.putIfAbsent(pair.name(), pair);
            if (old != null) {
                mistakes.add(
                        pair.key(),
                        "duplicate key '" + Mistakes.brief(pair.name()) + "' with the value '"
                                + Mistakes.brief(pair.value().written()) + "'; it is first given on line "
                                + old.key().line());
            }
        }
        pairs.clear();
        pairs.addAll(first.values());
    }

    private InvalidInputException refusal(String cause) {
        mistakes.add(source, line, column, cause);
        return mistakes.failure();
    }
}
