package io.spinseq.internal.compiler;

import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Switches one line early, so that its effect comes when it was written for; or late, if its latency is negative. It
 * travels the way that the edges move.
 */
final class MarkerLatency extends Rewriter<MarkerLatency.Edges> {
    /**
     * The edges that have been passed and are still to be placed.
     *
     * @param writtenHigh the line's level as written, in the segment last passed
     * @param ahead how much further on each edge goes, nearest first and at least a tick apart
     */
    record Edges(boolean writtenHigh, List<Extent> ahead) {
        boolean playedHigh() {
            return writtenHigh ^ (ahead.size() % 2 == 1);
        }
    }

    private final boolean early;
    private final int line;
    private final long latency;
    private final String name;
    private final Clock clock;
    private @Nullable Place last;

    private MarkerLatency(Wiring.Line line, String name, Clock clock) {
        super(/* backwards= */ line.latencySeconds() > 0);
        early = line.latencySeconds() > 0;
        this.line = 1 << line.number();
        this.name = Show.text(name);
        this.clock = clock;
        latency = clock.nearest(Math.abs(line.latencySeconds()));
    }

    static List<Node> apply(List<Node> nodes, Wiring.Line line, String name, Clock clock) {
        MarkerLatency rewriter = new MarkerLatency(line, name, clock);
        return rewriter.latency == 0 ? nodes : rewriter.rewrite(nodes, new Edges(false, List.of()));
    }

    @Override
    Edges visit(Node node, Edges passed, List<Node> out) {
        if (node instanceof Node.Piece piece) {
            last = piece.place().step() == Op.NO_STEP ? last : piece.place();
            return cut(piece, meet(piece.markers(), passed), out);
        }
        out.add(node);
        if (node instanceof Node.Wait wait) {
            last = wait.place();
            if (!meet(wait.markers(), passed).ahead().isEmpty()) {
                throw wait.place()
                        .refuse("the marker " + name + " changes " + (early ? "sooner after" : "closer before")
                                + " the trigger than its latency of " + clock.show(latency)
                                + "; put a delay between them");
            }
        }
        return passed;
    }

    /** Adds time at the end of the trip, where the program has none for the edges that are left. */
    @Override
    void finish(Edges passed, List<Node> out) {
        Edges edges = meet(0, passed);
        if (last != null && !edges.ahead().isEmpty()) {
            Place place = new Place(last.origin(), last.step(), "latency of " + name);
            Extent furthest = edges.ahead().get(edges.ahead().size() - 1);
            cut(Node.Piece.gap(place, Extent.whole(furthest.roundedTicks()), 0), edges, out);
        }
    }

    private Edges meet(int markers, Edges passed) {
        boolean high = (markers & line) != 0;
        if (high == passed.writtenHigh()) {
            return passed;
        }
        List<Extent> ahead = new ArrayList<>(passed.ahead());
        append(ahead, Extent.whole(latency));
        return new Edges(high, ahead);
    }

    /** Adds an edge, far enough on to round to a tick of its own. */
    private static void append(List<Extent> ahead, Extent distance) {
        Extent tick = Extent.whole(1);
        Extent least =
                ahead.isEmpty() ? tick.half() : ahead.get(ahead.size() - 1).plus(tick);
        ahead.add(distance.minus(least).ticks() < 0 ? least : distance);
    }

    private Edges cut(Node.Piece piece, Edges edges, List<Node> out) {
        boolean high = edges.playedHigh();
        Extent left = piece.length();
        List<Extent> ahead = new ArrayList<>();
        for (Extent distance : edges.ahead()) {
            long edge = distance.roundedTicks();
            if (edge > piece.length().ticks()) {
                append(ahead, distance.minus(piece.length()));
                continue;
            }
            // A fraction stays with the part reached last, and never stands alone.
            Extent beyond = edge == piece.length().ticks()
                    ? Extent.ZERO
                    : piece.length().minus(Extent.whole(edge));
            out.add(part(piece, beyond, left).withLine(line, high));
            left = beyond;
            high = !high;
        }
        if (!left.isZero()) {
            out.add(part(piece, Extent.ZERO, left).withLine(line, high));
        }
        return new Edges(edges.writtenHigh(), ahead);
    }

    /** Returns the part between two distances from the end that is reached last. */
    private Node.Piece part(Node.Piece piece, Extent from, Extent to) {
        Extent length = to.minus(from);
        Place whole = piece.place();
        Place place = length.equals(piece.length())
                ? whole
                : new Place(whole.origin(), whole.step(), whole.label() + ", cut by the latency of " + name);
        long phase = piece.phase()
                + clock.hardware()
                        .lead(
                                piece.offset(),
                                early ? from.ticks() : piece.length().ticks() - to.ticks());
        return new Node.Piece(place, length, piece.amplitude(), phase, piece.offset(), piece.markers());
    }
}
