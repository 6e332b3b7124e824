package io.spinseq.internal.compiler;

import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.input.Origin;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.sequence.Step;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;

/** Turns a sequence's steps into nodes. */
final class Lowering {
    /** How long the markers of OpenQASM's reset and measure stay high, since the language gives them no length. */
    private static final double MARK_SECONDS = 10e-6;

    private final DeviceProfile device;
    private final Clock clock;
    private final Bursts bursts;
    private final Lines lines;
    private final boolean mergeGates;

    Lowering(DeviceProfile device, Bursts bursts, Lines lines, boolean mergeGates) {
        this.device = device;
        this.bursts = bursts;
        this.lines = lines;
        this.mergeGates = mergeGates;
        clock = new Clock(device.hardware());
    }

    List<Node> shot(List<Step> steps) {
        return lower(steps, Op.NO_STEP);
    }

    /** Lowers the steps within a top-level step, or with no step given the top-level steps themselves. */
    private List<Node> lower(List<Step> steps, int topStep) {
        List<Node> nodes = new ArrayList<>(steps.size());
        List<Merging.Indexed> merged = mergeGates ? Merging.of(steps) : null;
        for (int i = 0; i < (merged == null ? steps : merged).size(); i++) {
            Interrupts.check();
            Merging.Indexed next = merged == null ? new Merging.Indexed(i, steps.get(i)) : merged.get(i);
            add(next.step(), topStep == Op.NO_STEP ? next.index() : topStep, nodes);
        }
        return nodes;
    }

    private void add(Step step, int index, List<Node> out) {
        Origin origin = step.origin();
        if (step instanceof Step.Rf rf) {
            out.add(burst(rf, index));
        } else if (step instanceof Step.Delay delay) {
            Place place = new Place(origin, index, "delay", delay.seconds());
            out.add(Node.Piece.gap(place, clock.extent(delay.seconds(), place), lines.of(delay.markers(), place)));
        } else if (step instanceof Step.Spacing spacing) {
            Place place = new Place(origin, index, "spacing " + Show.seconds(spacing.seconds()));
            out.add(new Node.Spacing(
                    place, clock.extent(spacing.seconds(), place), Extent.ZERO, lines.of(spacing.markers(), place)));
        } else if (step instanceof Step.Acquire acquire) {
            out.add(window(acquire, new Place(origin, index, Node.Window.LABEL, acquire.seconds())));
        } else if (step instanceof Step.Trigger trigger) {
            Place place = new Place(origin, index, "trigger");
            long least = device.hardware().minTicks();
            long timeout = Math.max(
                    least, clock.extent(trigger.timeoutSeconds(), place).roundedTicks());
            out.add(new Node.Wait(place, Extent.whole(least), timeout, lines.of(trigger.markers(), place)));
        } else if (step instanceof Step.VirtualZ turn) {
            Place place = new Place(origin, index, "virtual z " + Show.degrees(turn.angleRad()));
            out.add(new Node.Cue(place, new Op.ShiftFrame(device.phaseWord(-turn.angleRad()))));
        } else if (step instanceof Step.Reset reset) {
            Place place = new Place(origin, index, "reset");
            addMark(place, reset.seconds(), out);
            out.add(new Node.Cue(place, new Op.ResetSpins()));
        } else if (step instanceof Step.Measure measure) {
            Place place = new Place(origin, index, "measure");
            out.add(new Node.Cue(place, new Op.Measure()));
            addMark(place, measure.seconds(), out);
        } else if (step instanceof Step.Repeat repeat && repeat.count() > 0) {
            String label = repeat.count() == 1 ? repeat.label() : repeat.label() + " " + repeat.count();
            out.add(Node.Repeat.of(new Place(origin, index, label), repeat.count(), lower(repeat.steps(), index)));
        } else if (step instanceof Step.Decouple train && train.pulses() > 0) {
            out.add(Trains.of(train, burst(train.pi(), index), clock));
        }
    }

    private Node.Burst burst(Step.Rf rf, int index) {
        if (rf instanceof Step.Gate gate) {
            Place place = new Place(rf.origin(), index, gate.label(), gate.seconds());
            return bursts.gate(gate, place, lines.of(rf.markers(), place));
        } else if (rf instanceof Step.Shape shape) {
            Place place = new Place(
                    rf.origin(), index, shape.label(), shape.waveform().seconds());
            return bursts.shape(shape, place, lines.of(rf.markers(), place));
        }
        Step.Pulse pulse = (Step.Pulse) rf;
        Place place = new Place(rf.origin(), index, "pulse", pulse.seconds());
        return bursts.pulse(pulse, place, lines.of(rf.markers(), place));
    }

    private Node.Window window(Step.Acquire acquire, Place place) {
        Extent asked = clock.extent(acquire.seconds(), place);
        if (asked.roundedTicks() < device.hardware().minTicks()) {
            throw place.refuse("it lasts " + clock.belowMinSegment(asked));
        }
        int markers = lines.of(acquire.markers(), place) | lines.receiver();
        return new Node.Window(place, Extent.whole(asked.roundedTicks()), acquire.points(), acquire.phase(), markers);
    }

    private void addMark(Place place, double seconds, List<Node> out) {
        int marker = lines.ifListed(place.label());
        if (seconds > 0) {
            out.add(Node.Piece.gap(place, clock.extent(seconds, place), marker));
        } else if (marker != 0) {
            long ticks = Math.max(device.hardware().minTicks(), clock.atLeast(MARK_SECONDS));
            out.add(Node.Piece.gap(place, Extent.whole(ticks), marker));
        }
    }
}
