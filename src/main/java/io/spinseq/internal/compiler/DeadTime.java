package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Op;
import java.util.List;

/** Refuses a receiver window that opens too soon after RF. The state is how many ticks of dead time are left. */
final class DeadTime extends Rewriter<Long> {
    private final long ticks;
    private final Clock clock;

    private DeadTime(long ticks, Clock clock) {
        super(/* backwards= */ false);
        this.ticks = ticks;
        this.clock = clock;
    }

    static void check(List<Node> nodes, double seconds, Clock clock) {
        if (seconds > 0) {
            new DeadTime(clock.atLeast(seconds), clock).rewrite(nodes, 0L);
        }
    }

    @Override
    Long visit(Node node, Long left, List<Node> out) {
        if (left > 0 && node instanceof Node.Cue cue && cue.op() instanceof Op.Acquire) {
            throw cue.place()
                    .refuse("it opens " + clock.show(ticks - left) + " after RF, within the receiver's dead_time of "
                            + clock.show(ticks) + "; wait " + clock.show(left) + " longer");
        }
        return node instanceof Node.Piece piece && !piece.isGap()
                ? ticks
                : Math.max(0, left - node.length().ticks());
    }
}
