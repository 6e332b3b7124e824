package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Extent;
import io.spinseq.internal.sequence.Step;
import io.spinseq.internal.sequence.Train;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lays out decoupling trains. */
final class Trains {

    private Trains() {}

    static Node.Repeat of(Step.Decouple step, Node.Burst pi, Clock clock) {
        Train train = step.train();
        String name = train.name().toLowerCase(Locale.ROOT);
        Place place = new Place(step.origin(), pi.place().step(), name + ", " + step.pulses() + " pulses");
        // Uhrig's delays all differ, so its train is one pass.
        int pulses = train == Train.UHRIG ? (int) step.pulses() : train.period();
        Place gap = new Place(step.origin(), place.step(), "delay");
        double edgeShare = centre(train, 0, pulses);
        List<Node> body = new ArrayList<>(2 * pulses + 1);
        Extent spacing = clock.extent(step.spacingSeconds(), place);
        Extent end = Extent.ZERO;
        for (int j = 0; j <= pulses; j++) {
            Extent start = j == pulses
                    ? spacing.times(pulses)
                    : at(centre(train, j, pulses), spacing).minus(pi.length().half());
            Extent length = start.minus(end);
            if (length.ticks() < 0 || clock.isShort(length)) {
                throw Spacings.tooShort(
                        place, step.spacingSeconds(), pi.length().half(), edgeShare, clock);
            }
            body.add(Node.Piece.gap(gap, length, 0));
            if (j < pulses) {
                body.add(pi.inTrain(train.phaseRad(j % train.period())));
                end = start.plus(pi.length());
            }
        }
        return Node.Repeat.of(place, step.pulses() / pulses, body);
    }

    /** Returns where the centre of a pulse lies, in spacings from the start of the pass. */
    private static double centre(Train train, int pulse, int pulses) {
        double sin = Math.sin(Math.PI * (pulse + 1) / (2 * pulses + 2));
        return train == Train.UHRIG ? pulses * sin * sin : pulse + 0.5;
    }

    private static Extent at(double spacings, Extent spacing) {
        BigDecimal ticks =
                BigDecimal.valueOf(spacing.ticks()).add(new BigDecimal((double) spacing.fraction() / Extent.ONE));
        return Extent.of(ticks.multiply(new BigDecimal(spacings)));
    }
}
