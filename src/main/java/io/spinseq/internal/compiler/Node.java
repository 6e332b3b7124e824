package io.spinseq.internal.compiler;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.sequence.PhaseCycle;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A sequence on its way to a program: in ticks, with its loops still folded. Bursts, windows and spacings last only
 * until a scan is picked; the rest become instructions. Phases are in 2⁻⁶⁴ turns.
 */
sealed interface Node {
    Place place();

    Extent length();

    default PhaseCycle cycle() {
        return PhaseCycle.ZERO;
    }

    /** One segment; a gap if its amplitude is 0. */
    record Piece(Place place, Extent length, long amplitude, long phase, long offset, int markers) implements Node {
        static Piece gap(Place place, Extent length, int markers) {
            return new Piece(place, length, 0, 0, 0, markers);
        }

        boolean isGap() {
            return amplitude == 0;
        }

        Piece lasting(Extent other) {
            return new Piece(place, other, amplitude, phase, offset, markers);
        }

        Piece withPhase(long other) {
            return isGap() ? this : new Piece(place, length, amplitude, other, offset, markers);
        }

        /** Returns this with one line, given as a mask, high or low. */
        Piece withLine(int line, boolean high) {
            return new Piece(place, length, amplitude, phase, offset, high ? markers | line : markers & ~line);
        }
    }

    /**
     * A step that plays RF.
     *
     * @param pieces before the phase cycle
     * @param sampled its phases are rounded one by one once the cycle is added, as a shape's are; if not, the cycle
     *     shifts them together
     * @param intent the gate that it is meant to make, if any
     */
    record Burst(
            Place place,
            Extent length,
            List<Piece> pieces,
            PhaseCycle cycle,
            boolean sampled,
            @Nullable Intent intent) implements Node {
        /** Returns this as a pulse of a train, which is laid out around the length that it really has. */
        Burst inTrain(double phaseRad) {
            Place laidOut = new Place(place.origin(), place.step(), place.label());
            return new Burst(laidOut, length, pieces, cycle.shifted(phaseRad), sampled, intent);
        }

        /** Adds its pieces as they are in one scan. */
        void addPieces(long scan, DeviceProfile device, List<? super Piece> out) {
            Hardware hardware = device.hardware();
            long shift = device.phaseWord(cycle.at(scan));
            for (Piece piece : pieces) {
                long shifted = sampled
                        ? hardware.roundToPhaseWord(piece.phase() + shift)
                        : piece.phase() + hardware.roundToPhaseWidth(shift);
                out.add(shifted == piece.phase() ? piece : piece.withPhase(shifted));
            }
        }
    }

    /** What a burst is meant to do, and the pulse that was found or read for it. */
    record Intent(GateRequest request, GateSolution solution) {}

    /** A receiver window. */
    record Window(Place place, Extent length, int points, PhaseCycle cycle, int markers) implements Node {
        static final String LABEL = "acquire";
    }

    /** A gap whose length is not yet known: {@code apart}, less the {@code taken} halves of its neighbours. */
    record Spacing(Place place, Extent apart, Extent taken, int markers) implements Node {
        @Override
        public Extent length() {
            return Extent.ZERO;
        }
    }

    /** A wait for the trigger; its length is that of a dry run. */
    record Wait(Place place, Extent length, long timeoutTicks, int markers) implements Node {}

    /** An op that takes no time. */
    record Cue(Place place, Op op) implements Node {
        @Override
        public Extent length() {
            return Extent.ZERO;
        }
    }

    /** A loop. It has several runs where its first or last passes differ from the rest, because of their neighbours. */
    record Repeat(Place place, Extent length, List<Run> runs) implements Node {
        static Repeat of(Place place, List<Run> runs) {
            try {
                Extent length = Extent.ZERO;
                for (Run run : runs) {
                    length = length.plus(lengthOf(run.body()).times(run.count()));
                }
                return new Repeat(place, length, runs);
            } catch (ArithmeticException overflow) {
                throw place.refuse(Clock.TOO_LONG);
            }
        }

        static Repeat of(Place place, long count, List<Node> body) {
            return of(place, List.of(new Run(count, body)));
        }
    }

    /** Passes of a loop that are all alike. */
    record Run(long count, List<Node> body) {}

    static Extent lengthOf(List<? extends Node> nodes) {
        Extent total = Extent.ZERO;
        for (Node node : nodes) {
            try {
                total = total.plus(node.length());
            } catch (ArithmeticException overflow) {
                throw node.place().refuse(Clock.TOO_LONG);
            }
        }
        return total;
    }

    /** Returns the first node but a loop that passes the test, however deep it lies. */
    static Optional<Node> find(List<Node> nodes, Predicate<Node> test) {
        for (Node node : nodes) {
            if (node instanceof Repeat loop) {
                for (Run run : loop.runs()) {
                    Optional<Node> found = find(run.body(), test);
                    if (found.isPresent()) {
                        return found;
                    }
                }
            } else if (test.test(node)) {
                return Optional.of(node);
            }
        }
        return Optional.empty();
    }

    static boolean any(List<Node> nodes, Predicate<Node> test) {
        return find(nodes, test).isPresent();
    }
}
