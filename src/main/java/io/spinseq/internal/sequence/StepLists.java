package io.spinseq.internal.sequence;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Fields;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Nearest;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Source;
import io.spinseq.internal.input.Values;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads lists of steps and named blocks at one sweep point, within limits on what they expand to. */
final class StepLists {
    /** The most steps, counting those of a block at each use and those of a loop once. */
    static final int MAX_STEPS = 2_000_000;
    /** The deepest nesting of loops and blocks. */
    static final int MAX_DEPTH = 32;

    /** The most targets, which are one for each gate and spin, and rows of shapes that differ in length or amplitude. */
    static final int MAX_HELD = 10_000_000;

    /** Copying this many unchanged steps costs about as much as working out one value. */
    private static final int COPIES_PER_VALUE = 200;

    private record Block(List<Step> steps, boolean varies, long size, int height) {}

    private final Point point;
    private final Values values;
    private final Memo memo;
    private final StepReader reader;
    private final Map<String, Block> blocks = new HashMap<>();
    private final List<String> openBlocks = new ArrayList<>();
    private long size;
    private int depth;
    private int deepest;

    StepLists(Point point, Memo memo, TargetReader targets) {
        this.point = point;
        this.memo = memo;
        values = point.values();
        reader = new StepReader(point, this, new RfReader(point, memo, targets));
    }

    /** Reads the steps of the sequence in {@code file}. */
    List<Step> topLevel(Fields sequence, Source file) {
        List<Pair> defined = memo.isOpen() ? values.pairs(sequence.get("blocks"), "blocks") : List.of();
        for (Pair pair : defined) {
            memo.blocks().put(pair.name(), pair.value());
        }
        List<Step> steps = list(sequence.required("steps"), "steps");
        for (Pair pair : defined) {
            // An included block that is not used may need parameters that this sequence has no reason to define.
            if (pair.key().source().equals(file) && !blocks.containsKey(pair.name())) {
                nested(pair.value(), pair.name());
            }
        }
        return steps;
    }

    /** Reads the body of a loop or a block. */
    List<Step> nested(@Nullable Node list, String key) {
        depth++;
        List<Step> steps = list(list, key);
        depth--;
        return steps;
    }

    /** Returns the steps of the block that {@code use} names; after a mistake, none. */
    List<Step> block(Node use, String name) {
        Block block = blocks.get(name);
        Node body = memo.blocks().get(name);
        if (block != null) {
            grow(use, block.size(), depth + block.height());
            if (block.varies()) {
                point.noteSweptUse();
            }
            return block.steps();
        } else if (body == null) {
            values.mistakes()
                    .add(
                            use,
                            "unknown block '" + Mistakes.brief(name) + "'"
                                    + Nearest.hint(name, memo.blocks().keySet(), "blocks"));
            return List.of();
        } else if (openBlocks.contains(name)) {
            values.mistakes()
                    .add(
                            use,
                            "block",
                            "the blocks form a cycle: "
                                    + String.join(
                                            " -> ", openBlocks.subList(openBlocks.indexOf(name), openBlocks.size()))
                                    + " -> " + name);
            return List.of();
        }
        long usesBefore = point.sweptUses();
        long sizeBefore = size;
        int deepestOutside = deepest;
        deepest = depth;
        openBlocks.add(name);
        List<Step> steps = nested(body, name);
        openBlocks.remove(name);
        blocks.put(name, new Block(steps, point.sweptUses() > usesBefore, size - sizeBefore, deepest - depth));
        deepest = Math.max(deepest, deepestOutside);
        return steps;
    }

    private List<Step> list(@Nullable Node list, String key) {
        if (list == null) {
            return List.of();
        }
        List<Node> items = values.items(list, key);
        Memo.Steps first = memo.recall(list);
        if (first != null) {
            return again(items, first);
        }
        grow(list, items.size(), depth);
        Step[] steps = new Step[items.size()];
        BitSet varying = new BitSet();
        for (int i = 0; i < steps.length; i++) {
            long before = point.sweptUses();
            steps[i] = reader.read(items.get(i));
            varying.set(i, point.sweptUses() > before);
            if (point.held() > MAX_HELD) {
                throw refusal(
                        items.get(i),
                        "more than the limit of " + MAX_HELD
                                + " targets and rows of distinct shapes; use repeat or blocks for what recurs");
            }
        }
        List<Step> result = List.of(steps);
        memo.remember(list, new Memo.Steps(result, varying));
        return result;
    }

    private List<Step> again(List<Node> items, Memo.Steps first) {
        BitSet varying = first.varying();
        if (varying.isEmpty()) {
            return first.steps();
        }
        List<Step> steps = new ArrayList<>(first.steps());
        for (int i = varying.nextSetBit(0); i >= 0; i = varying.nextSetBit(i + 1)) {
            steps.set(i, reader.read(items.get(i)));
        }
        point.noteWork(varying.cardinality() + steps.size() / COPIES_PER_VALUE);
        return Collections.unmodifiableList(steps);
    }

    private void grow(Node at, long more, int level) {
        size += more;
        deepest = Math.max(deepest, level);
        if (level > MAX_DEPTH) {
            throw refusal(at, "loops and blocks are nested deeper than the limit of " + MAX_DEPTH + " levels");
        } else if (size > MAX_STEPS) {
            throw refusal(
                    at, "more than the limit of " + MAX_STEPS + " steps, with blocks expanded; use repeat for loops");
        }
    }

    private InvalidInputException refusal(Node at, String cause) {
        values.mistakes().add(at, cause);
        return values.mistakes().failure();
    }
}
