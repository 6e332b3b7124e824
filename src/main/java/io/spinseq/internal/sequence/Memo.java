package io.spinseq.internal.sequence;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.BadValue;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.sequence.shape.ShapeFile;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the first point of a sweep leaves for the others. Once closed it is only read, by any number of threads. */
final class Memo {
    /** The steps of a list at the first point, and which of them rest on a swept parameter. */
    record Steps(List<Step> steps, BitSet varying) {}

    private final IdentityHashMap<Node, Steps> lists = new IdentityHashMap<>();
    private final IdentityHashMap<Node, Optional<ShapeFile>> shapesByNode = new IdentityHashMap<>();
    private final Map<Path, Optional<ShapeFile>> shapesByFile = new HashMap<>();
    private final Map<String, Node> blocks = new LinkedHashMap<>();
    private boolean open = true;

    /** Returns whether the first point is still being read. */
    boolean isOpen() {
        return open;
    }

    void close() {
        open = false;
    }

    /** Returns the named blocks, which the first point fills in. */
    Map<String, Node> blocks() {
        return blocks;
    }

    @Nullable
    Steps recall(Node list) {
        return open ? null : lists.get(list);
    }

    void remember(Node list, Steps steps) {
        if (open) {
            lists.put(list, steps);
        }
    }

    /** Returns the shape in the file that a node names; after a mistake, nothing. */
    Optional<ShapeFile> shape(Node path, Mistakes mistakes) {
        return shapesByNode.computeIfAbsent(path, node -> {
            try {
                return shapesByFile.computeIfAbsent(
                        node.source().resolve(node.written().strip()), file -> read(file, mistakes));
            } catch (BadValue e) {
                mistakes.add(node, "file", e.problem());
                return Optional.empty();
            }
        });
    }

    private static Optional<ShapeFile> read(Path file, Mistakes mistakes) {
        try {
            return Optional.of(ShapeFile.read(file));
        } catch (InvalidInputException e) {
            mistakes.addMessage(String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }
}
