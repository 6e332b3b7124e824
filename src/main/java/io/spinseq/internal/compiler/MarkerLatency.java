package io.spinseq.internal.compiler;

import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Switches one line early, so that its effect comes when it was written for. It travels back in time. */
final class MarkerLatency extends Rewriter<MarkerLatency.Edges> {
    /**
     * The edges that have been passed and are still to be placed.
     *
     * @param writtenHigh the line's level as written, in the segment last passed
     * @param ahead how many ticks further back each edge goes, nearest first
     */
    record Edges(boolean writtenHigh, List<Long> ahead) {
        boolean playedHigh() {
            return writtenHigh ^ (ahead.size() % 2 == 1);
        }
    }

    private final int line;
    private final long latency;
    private final String name;
    private final Clock clock;
    private @Nullable Place earliest;

    private MarkerLatency(Wiring.Line line, String name, Clock clock) {
        super(/* backwards= */ true);
        this.line = 1 << line.number();
        this.name = Show.text(name);
        this.clock = clock;
        latency = clock.nearest(line.latencySeconds());
    }

    static List<Node> apply(List<Node> nodes, Wiring.Line line, String name, Clock clock) {
        MarkerLatency rewriter = new MarkerLatency(line, name, clock);
        return rewriter.latency == 0 ? nodes : rewriter.rewrite(nodes, new Edges(false, List.of()));
    }

    @Override
    Edges visit(Node node, Edges later, List<Node> out) {
        if (node instanceof Node.Piece piece) {
            earliest = piece.place();
            return cut(piece, meet(piece.markers(), later), out);
        }
        out.add(node);
        if (node instanceof Node.Wait wait) {
            earliest = wait.place();
            if (!meet(wait.markers(), later).ahead().isEmpty()) {
                throw wait.place()
                        .refuse("the marker " + name + " changes sooner after the trigger than its latency of "
                                + clock.show(latency) + "; put a delay between them");
            }
        }
        return later;
    }

    /** Adds time before the program, where it has none for its first edges. */
    @Override
    void finish(Edges later, List<Node> out) {
        Edges edges = meet(0, later);
        if (earliest != null && !edges.ahead().isEmpty()) {
            Place place = new Place(earliest.origin(), earliest.step(), "latency of " + name);
            cut(Node.Piece.gap(place, Extent.whole(Collections.max(edges.ahead())), 0), edges, out);
        }
    }

    private Edges meet(int markers, Edges later) {
        boolean high = (markers & line) != 0;
        if (high == later.writtenHigh()) {
            return later;
        }
        List<Long> ahead = new ArrayList<>(later.ahead());
        ahead.add(latency);
        return new Edges(high, ahead);
    }

    private Edges cut(Node.Piece piece, Edges edges, List<Node> out) {
        boolean high = edges.playedHigh();
        Extent left = piece.length();
        List<Long> ahead = new ArrayList<>();
        for (long edge : edges.ahead()) {
            if (edge > piece.length().ticks()) {
                ahead.add(edge - piece.length().ticks());
                continue;
            }
            // A fraction stays with the earliest part, and never stands alone.
            Extent before = edge == piece.length().ticks()
                    ? Extent.ZERO
                    : piece.length().minus(Extent.whole(edge));
            out.add(part(piece, before, left).withLine(line, high));
            left = before;
            high = !high;
        }
        if (!left.isZero()) {
            out.add(part(piece, Extent.ZERO, left).withLine(line, high));
        }
        return new Edges(edges.writtenHigh(), ahead);
    }

    private Node.Piece part(Node.Piece piece, Extent from, Extent to) {
        Extent length = to.minus(from);
        Place whole = piece.place();
        Place place = length.equals(piece.length())
                ? whole
                : new Place(whole.origin(), whole.step(), whole.label() + ", cut by the latency of " + name);
        long phase = piece.phase() + clock.hardware().lead(piece.offset(), from.ticks());
        return new Node.Piece(place, length, piece.amplitude(), phase, piece.offset(), piece.markers());
    }
}
