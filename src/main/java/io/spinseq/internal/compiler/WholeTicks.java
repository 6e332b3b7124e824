package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Hardware;
import java.util.List;

/**
 * Makes a shot last whole ticks, so that the device's carry is the same at the start of every scan and all scans are
 * timed alike. The last gap that is off the grid takes up the difference.
 */
final class WholeTicks extends Rewriter<Boolean> {
    private final Extent change;
    private final long minTicks;

    private WholeTicks(Extent change, long minTicks) {
        super(/* backwards= */ true);
        this.change = change;
        this.minTicks = minTicks;
    }

    static List<Node> of(List<Node> shot, Hardware hardware) {
        Extent length = Node.lengthOf(shot);
        Extent change = Extent.whole(length.roundedTicks()).minus(length);
        return change.isZero() ? shot : new WholeTicks(change, hardware.minTicks()).rewrite(shot, false);
    }

    @Override
    boolean enters(Node.Repeat loop, Boolean done) {
        return !done;
    }

    @Override
    Boolean visit(Node node, Boolean done, List<Node> out) {
        if (!done && node instanceof Node.Piece gap && gap.length().fraction() != 0) {
            Extent length = gap.length().plus(change);
            boolean nowTooShort =
                    length.ticks() < Math.min(minTicks, gap.length().ticks()) || length.ticks() < 0;
            out.add(gap.lasting(nowTooShort ? length.plus(Extent.whole(1)) : length));
            return true;
        }
        out.add(node);
        return done;
    }
}
