package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Op;
import java.util.List;
import java.util.Optional;

/** Joins each gap that is too short to play to a neighbouring gap with the same markers. Other gaps stay apart. */
final class ShortGaps extends Rewriter<Optional<Node.Piece>> {
    private final Clock clock;

    private ShortGaps(Clock clock) {
        super(/* backwards= */ false);
        this.clock = clock;
    }

    static List<Node> join(List<Node> nodes, Clock clock) {
        boolean needed = Node.any(nodes, node -> node instanceof Node.Piece && clock.isShort(node.length()));
        return needed ? new ShortGaps(clock).rewrite(nodes, Optional.empty()) : nodes;
    }

    @Override
    Optional<Node.Piece> visit(Node node, Optional<Node.Piece> held, List<Node> out) {
        if (node instanceof Node.Cue cue && cue.op() instanceof Op.ShiftFrame) {
            out.add(node);
            return held;
        }
        if (node instanceof Node.Piece gap && gap.isGap()) {
            Node.Piece before = held.orElse(null);
            if (before != null
                    && before.markers() == gap.markers()
                    && (clock.isShort(before.length()) || clock.isShort(gap.length()))) {
                return Optional.of(before.lasting(before.length().plus(gap.length())));
            }
            finish(held, out);
            return Optional.of(gap);
        }
        finish(held, out);
        out.add(node);
        return Optional.empty();
    }

    @Override
    void finish(Optional<Node.Piece> held, List<Node> out) {
        held.ifPresent(piece -> out.add(piece));
    }
}
