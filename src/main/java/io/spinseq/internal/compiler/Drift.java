package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Extent;
import io.spinseq.internal.text.Show;
import java.util.List;

/**
 * Keeps the rounding of pulses and windows from adding up. They last whole ticks, so that equal ones are played equally,
 * and the next gap gives or takes the difference, as far as it can and still be played. The state is what is owed.
 */
final class Drift extends Rewriter<Extent> {
    private final Clock clock;
    private final Warnings warnings;

    private Drift(Clock clock, Warnings warnings) {
        super(/* backwards= */ false);
        this.clock = clock;
        this.warnings = warnings;
    }

    static List<Node> makeUp(List<Node> shot, Clock clock, Warnings warnings) {
        Drift drift = new Drift(clock, warnings);
        return Node.any(shot, node -> !drift.lost(node).isZero()) ? drift.rewrite(shot, Extent.ZERO) : shot;
    }

    @Override
    boolean enters(Node.Repeat loop, Extent owed) {
        return Node.any(List.of(loop), this::settles);
    }

    @Override
    Extent visit(Node node, Extent owed, List<Node> out) {
        if (!settles(node)) {
            out.add(node);
            return owed.plus(lost(node));
        }
        if (node instanceof Node.Piece gap) {
            Extent length = gap.length().plus(owed);
            long least = clock.hardware().minTicks();
            Node.Piece played = gap.lasting(length.ticks() < least ? Extent.whole(least) : length);
            double change = Math.abs(played.length().minus(gap.length()).asDouble());
            if (change > Math.max(1, Warnings.NOTABLE * gap.length().asDouble())) {
                warnings.add(
                        gap.place(),
                        Show.seconds(clock.seconds(gap.length())) + " is played as "
                                + clock.show(played.length().roundedTicks())
                                + ", to make up for the rounding of the steps before it");
            }
            out.add(played);
        } else {
            // What follows a spacing or a trigger is timed from there.
            out.add(node);
        }
        return Extent.ZERO;
    }

    private boolean settles(Node node) {
        return node instanceof Node.Spacing
                || node instanceof Node.Wait
                || (node instanceof Node.Piece
                        && node.length().ticks() >= clock.hardware().minTicks());
    }

    /** Returns by how much a node is shorter than written. */
    private Extent lost(Node node) {
        Extent lost = Extent.ZERO;
        Double asked = node.place().askedSeconds();
        if (node instanceof Node.Repeat loop) {
            for (Node.Run run : loop.runs()) {
                lost = lost.plus(run.body().stream()
                        .map(this::lost)
                        .reduce(Extent.ZERO, Extent::plus)
                        .times(run.count()));
            }
        } else if (asked != null && !(node instanceof Node.Piece)) {
            lost = clock.extent(asked, node.place()).minus(node.length());
        }
        return lost;
    }
}
