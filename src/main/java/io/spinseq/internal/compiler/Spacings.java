package io.spinseq.internal.compiler;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.text.Show;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;

/**
 * Turns spacings into gaps. A spacing runs from the centre of the pulse or window before it to the centre of the one
 * after it, and delays between them count towards it. On a side where another spacing, a trigger or the edge of the
 * shot comes first, it runs from its own edge.
 */
final class Spacings extends Rewriter<Optional<Extent>> {
    private static final MathContext SHOWN_DIGITS = new MathContext(8, RoundingMode.CEILING);

    private final boolean lastSide;
    private final Clock clock;

    private Spacings(boolean lastSide, Clock clock) {
        super(/* backwards= */ !lastSide);
        this.lastSide = lastSide;
        this.clock = clock;
    }

    static List<Node> resolve(List<Node> shot, Clock clock) {
        if (!Node.any(shot, node -> node instanceof Node.Spacing)) {
            return shot;
        }
        List<Node> halfDone = new Spacings(false, clock).rewrite(shot, Optional.empty());
        return new Spacings(true, clock).rewrite(halfDone, Optional.empty());
    }

    /** Returns the refusal of a spacing of which {@code share} must hold {@code taken}, and then no gap or a playable one. */
    static CannotMeetException tooShort(Place place, double seconds, Extent taken, double share, Clock clock) {
        double backToBack = clock.seconds(taken) / share;
        double withGap =
                roundedUp(clock.seconds(taken.plus(Extent.whole(clock.hardware().minTicks()))) / share);
        // A spacing that leaves no gap is worth naming only if it can be typed exactly.
        boolean typable = clock.extent(roundedUp(backToBack) * share, place).equals(taken);
        boolean both = typable && clock.hardware().minTicks() > 1;
        return place.refuse(
                "a spacing of " + Show.seconds(seconds) + " is too short for its pulses; the least that fits is "
                        + Show.seconds(typable ? backToBack : withGap)
                        + (both ? " back to back, or " + Show.seconds(withGap) + " with a gap of min_segment" : ""));
    }

    private static double roundedUp(double seconds) {
        return BigDecimal.valueOf(seconds)
                .round(new MathContext(15))
                .round(SHOWN_DIGITS)
                .doubleValue();
    }

    @Override
    boolean enters(Node.Repeat loop, Optional<Extent> sinceCentre) {
        return Node.any(List.of(loop), node -> !(node instanceof Node.Piece || node instanceof Node.Cue));
    }

    @Override
    Optional<Extent> visit(Node node, Optional<Extent> sinceCentre, List<Node> out) {
        if (node instanceof Node.Spacing spacing) {
            Extent taken = spacing.taken().plus(sinceCentre.orElse(Extent.ZERO));
            out.add(
                    lastSide
                            ? gap(spacing, taken)
                            : new Node.Spacing(spacing.place(), spacing.apart(), taken, spacing.markers()));
            return Optional.empty();
        }
        out.add(node);
        if (node instanceof Node.Burst || node instanceof Node.Window) {
            return Optional.of(node.length().half());
        }
        return node instanceof Node.Wait ? Optional.empty() : sinceCentre.map(node.length()::plus);
    }

    private Node.Piece gap(Node.Spacing spacing, Extent taken) {
        Extent length = spacing.apart().minus(taken);
        if (length.ticks() < 0 || clock.isShort(length)) {
            throw tooShort(spacing.place(), clock.seconds(spacing.apart()), taken, 1, clock);
        }
        return Node.Piece.gap(spacing.place(), length, spacing.markers());
    }
}
