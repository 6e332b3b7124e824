package io.spinseq.internal.compiler;

import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Op;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Raises the amplifier's line around RF, within the gaps that are there. One trip back in time places the leads and one
 * forward the lags; the state is how many more ticks the line must stay high. Where a part of a gap would be too short
 * to play, the line is high for longer, never for less.
 */
final class AmplifierGate extends Rewriter<Long> {
    private final boolean lead;
    private final int line;
    private final long reach;
    private final Clock clock;
    private @Nullable Place last;

    private AmplifierGate(boolean lead, Wiring.Amplifier amplifier, Clock clock) {
        super(/* backwards= */ lead);
        this.lead = lead;
        this.clock = clock;
        line = 1 << amplifier.line();
        reach = clock.atLeast(lead ? amplifier.leadSeconds() : amplifier.lagSeconds());
    }

    static List<Node> apply(List<Node> nodes, Wiring.Amplifier amplifier, Clock clock) {
        List<Node> led = new AmplifierGate(true, amplifier, clock).rewrite(nodes, 0L);
        return new AmplifierGate(false, amplifier, clock).rewrite(led, 0L);
    }

    @Override
    Long visit(Node node, Long owed, List<Node> out) {
        if (node instanceof Node.Piece piece) {
            last = piece.place().step() == Op.NO_STEP ? last : piece.place();
            if (!piece.isGap()) {
                out.add(piece.withLine(line, true));
                return reach;
            }
            addGap(piece, owed, out);
            return Math.max(0, owed - piece.length().ticks());
        }
        if (node instanceof Node.Wait wait && owed > 0) {
            if (lead) {
                throw wait.place()
                        .refuse("RF comes " + clock.show(reach - owed)
                                + " after the trigger, and the amplifier needs a lead of " + clock.show(reach)
                                + "; put a delay between them");
            }
            // The line must not stay high through a wait of unknown length.
            addTime(owed, wait.markers(), out);
        }
        out.add(node);
        return node instanceof Node.Wait ? 0 : owed;
    }

    @Override
    void finish(Long owed, List<Node> out) {
        addTime(owed, 0, out);
    }

    private void addGap(Node.Piece gap, long owed, List<Node> out) {
        Extent high = Extent.whole(Math.max(owed, clock.hardware().minTicks()));
        Extent low = gap.length().minus(high);
        if (owed == 0 || (gap.markers() & line) != 0) {
            out.add(gap);
        } else if (low.ticks() < clock.hardware().minTicks()) {
            out.add(gap.withLine(line, true));
        } else {
            out.add(gap.lasting(high).withLine(line, true));
            out.add(gap.lasting(low));
        }
    }

    private void addTime(long owed, int markers, List<Node> out) {
        if (owed > 0 && last != null) {
            Place place = new Place(last.origin(), last.step(), lead ? "amplifier lead" : "amplifier lag");
            out.add(Node.Piece.gap(
                    place, Extent.whole(Math.max(owed, clock.hardware().minTicks())), markers | line));
        }
    }
}
