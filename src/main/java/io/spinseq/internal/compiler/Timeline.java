package io.spinseq.internal.compiler;

import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.solver.ErrorBox;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** The entries of a shot's first pass through each loop. They are worked out when first read, as a run needs none. */
final class Timeline extends AbstractList<Entry> implements RandomAccess {
    private record State(Extent now, Phases phases) {}

    private final List<Node> shot;
    private final DeviceProfile device;
    private final Clock clock;
    private final double gateField;
    private @Nullable List<Entry> entries;

    Timeline(List<Node> shot, DeviceProfile device, double gateField) {
        this.shot = shot;
        this.device = device;
        this.gateField = gateField;
        clock = new Clock(device.hardware());
    }

    @Override
    public Entry get(int index) {
        return entries().get(index);
    }

    @Override
    public int size() {
        return entries().size();
    }

    private synchronized List<Entry> entries() {
        if (entries == null) {
            List<Entry> out = new ArrayList<>(shot.size());
            add(shot, 0, 1, new State(Extent.ZERO, Phases.ZERO), out);
            entries = out;
        }
        return entries;
    }

    private void add(List<Node> nodes, int depth, long passes, State first, List<Entry> out) {
        State state = first;
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            Interrupts.check();
            State next = new State(state.now.plus(node.length()), state.phases.after(node, device.hardware()));
            long start = state.now.roundedTicks();
            double seconds = clock.seconds(next.now.roundedTicks() - start);
            Place place = node.place();
            Double asked = place.askedSeconds();
            boolean changed = asked != null && Math.abs(asked - seconds) > 1e-12 * asked;
            Entry.GateResult gate = node instanceof Node.Burst burst ? result(burst, state) : null;
            // A reset or a measurement with a marker is a gap and a cue, which make one entry.
            if (node instanceof Node.Cue && hasTwin(nodes, i)) {
                continue;
            }
            out.add(new Entry(
                    place.step(),
                    depth,
                    place.label(),
                    clock.seconds(start),
                    seconds,
                    passes,
                    changed ? asked : null,
                    gate));
            if (node instanceof Node.Repeat loop) {
                long count = loop.runs().stream().mapToLong(Node.Run::count).sum();
                long all = count > Long.MAX_VALUE / passes ? Long.MAX_VALUE : count * passes;
                add(loop.runs().get(0).body(), depth + 1, all, state, out);
            }
            state = next;
        }
    }

    private static boolean hasTwin(List<Node> nodes, int cue) {
        return nodes.subList(Math.max(0, cue - 1), Math.min(nodes.size(), cue + 2)).stream()
                .anyMatch(node -> node instanceof Node.Piece
                        && node.place().equals(nodes.get(cue).place()));
    }

    private Entry.@Nullable GateResult result(Node.Burst burst, State state) {
        Node.Intent intent = burst.intent();
        if (intent == null) {
            return null;
        }
        GateRequest request = intent.request();
        double infidelity;
        if (request.robustness() == null) {
            infidelity = request.infidelity(asPlayed(burst, state));
        } else {
            // The solver has checked a gate's box with every shift that a device can add, so that is not done twice.
            infidelity = burst.sampled()
                    ? ErrorBox.worst(request, asPlayed(burst, state))
                    : intent.solution().infidelity();
        }
        Double euler = request.targets().size() == 1 ? eulerSeconds(request) : null;
        return new Entry.GateResult(
                request,
                intent.solution(),
                infidelity,
                burst.cycle().at(0) + device.phaseRad(state.phases.frame()),
                euler);
    }

    private static @Nullable Double eulerSeconds(GateRequest request) {
        double seconds = GateSolver.eulerSeconds(request);
        return Double.isFinite(seconds) ? seconds : null;
    }

    /** Returns a burst as the spins see it, in the frame and at the phase that it is meant for. */
    private Schedule asPlayed(Node.Burst burst, State state) {
        Hardware hardware = device.hardware();
        List<Node.Piece> pieces = new ArrayList<>(burst.pieces().size());
        burst.addPieces(0, device, pieces);
        List<Segment> segments = new ArrayList<>(pieces.size());
        double fullField = burst.sampled() ? 1 : gateField;
        Phases phases = state.phases;
        for (Node.Piece piece : pieces) {
            long ticks = piece.length().ticks();
            long phase = phases.played(piece.phase(), hardware);
            segments.add(new Segment(
                    clock.seconds(ticks),
                    device.field(piece.amplitude()) / fullField,
                    device.phaseRad(phase) - burst.cycle().at(0),
                    device.offsetHz(piece.offset())));
            phases = phases.after(piece, hardware);
        }
        return new Schedule(segments);
    }
}
