package io.spinseq.internal.compiler;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.sequence.PhaseCycle;
import io.spinseq.internal.sequence.Sequence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Spells a shot out as pieces and cues, scan by scan, with its phase cycles applied. */
final class Scans {
    /** The most segments and cues that the different scans of a phase cycle may come to, together. */
    private static final long MOST_NODES = 10_000_000;

    private final DeviceProfile device;
    private final Sequence.Scans scans;
    private final Place place;
    private final List<Node> shot;

    Scans(List<Node> shot, Sequence.Scans scans, DeviceProfile device) {
        this.device = device;
        this.scans = scans;
        this.shot = scans.count() > 1 ? WholeTicks.of(shot, device.hardware()) : shot;
        place = new Place(scans.origin(), Op.NO_STEP, "repetition delay");
    }

    /** Returns whether the first shot is all that is played. */
    boolean isOneShot() {
        return scans.count() == 1 && scans.delaySeconds() == 0;
    }

    List<Node> firstShot() {
        List<Node> out = new ArrayList<>();
        addShot(0, out);
        return out;
    }

    /** Returns all the scans, as a loop over one whole phase cycle and then the scans left over. */
    List<Node> all() {
        Clock clock = new Clock(device.hardware());
        Extent asked = clock.extent(scans.delaySeconds(), place);
        if (!asked.isZero() && asked.roundedTicks() < device.hardware().minTicks()) {
            throw place.refuse("the repetition delay lasts " + clock.belowMinSegment(asked));
        }
        Extent delay = Extent.whole(asked.roundedTicks());
        // A device cannot loop over what takes no time.
        long period = delay.isZero() && Node.lengthOf(shot).isZero() ? scans.count() : period(shot, 1);
        if (period > 1 && period > MOST_NODES / (size(shot) + 3)) {
            throw place.refuse(
                    "the scans repeat only after " + period + ", which makes more than " + MOST_NODES + " segments");
        }
        List<Node> cycle = new ArrayList<>();
        int leftOver = 0;
        for (long scan = 0; scan < period; scan++) {
            leftOver = scan == scans.count() % period ? cycle.size() : leftOver;
            addShot(scan, cycle);
            if (!delay.isZero()) {
                cycle.add(Node.Piece.gap(place, delay, 0));
            }
        }
        List<Node> out = new ArrayList<>(List.of(Node.Repeat.of(place, scans.count() / period, cycle)));
        out.addAll(cycle.subList(0, leftOver));
        return out;
    }

    /** Returns the least multiple of {@code known} after which all phase cycles repeat; at most the scans' count. */
    private long period(List<Node> nodes, long known) {
        long period = known;
        for (Node node : nodes) {
            if (node instanceof Node.Repeat loop) {
                period = period(loop.runs().get(0).body(), period);
            } else {
                period = commonMultiple(period, node.cycle());
            }
        }
        return period;
    }

    private long commonMultiple(long period, PhaseCycle cycle) {
        long size = cycle.radians().size();
        long factor = size == 1 ? 1 : size / ArithmeticUtils.gcd(period, size);
        return period > scans.count() / factor ? scans.count() : period * factor;
    }

    private static long size(List<Node> nodes) {
        long size = 0;
        for (Node node : nodes) {
            if (node instanceof Node.Repeat loop) {
                size += loop.runs().stream().mapToLong(run -> size(run.body())).sum();
            } else {
                size += node instanceof Node.Burst burst ? burst.pieces().size() : 1;
            }
        }
        return size;
    }

    private void addShot(long scan, List<Node> out) {
        out.add(new Node.Cue(place, new Op.BeginShot()));
        add(shot, scan, out);
        out.add(new Node.Cue(place, new Op.EndShot()));
    }

    private void add(List<Node> nodes, long scan, List<Node> out) {
        for (Node node : nodes) {
            if (node instanceof Node.Burst burst) {
                burst.addPieces(scan, device, out);
            } else if (node instanceof Node.Window window) {
                long phase = device.phaseWord(window.cycle().at(scan));
                out.add(new Node.Cue(
                        window.place(), new Op.Acquire(window.length().ticks(), window.points(), phase)));
                out.add(Node.Piece.gap(window.place(), window.length(), window.markers()));
            } else if (node instanceof Node.Repeat loop) {
                for (Node.Run run : loop.runs()) {
                    List<Node> body = new ArrayList<>();
                    add(run.body(), scan, body);
                    addLoop(loop.place(), run.count(), body, out);
                }
            } else if (!(node instanceof Node.Piece && node.length().isZero())) {
                out.add(node);
            }
        }
    }

    /** Adds a loop. One in which nothing ever changes is no loop: it is one gap and one turn of the frame. */
    private static void addLoop(Place place, long count, List<Node> body, List<Node> out) {
        boolean timeless = Node.lengthOf(body).isZero();
        if (count == 1) {
            out.addAll(body);
        } else if (timeless || isOneGap(body)) {
            for (Node node : body) {
                if (node instanceof Node.Piece gap) {
                    out.add(gap.lasting(gap.length().times(count)));
                } else if (node instanceof Node.Cue cue && cue.op() instanceof Op.ShiftFrame shift) {
                    out.add(new Node.Cue(cue.place(), new Op.ShiftFrame(shift.phase() * count)));
                } else {
                    out.add(node);
                }
            }
        } else {
            out.add(Node.Repeat.of(place, count, body));
        }
    }

    private static boolean isOneGap(List<Node> body) {
        Set<Integer> markers = new HashSet<>();
        for (Node node : body) {
            if (node instanceof Node.Piece piece && piece.isGap()) {
                markers.add(piece.markers());
            } else if (!(node instanceof Node.Cue cue && cue.op() instanceof Op.ShiftFrame)) {
                return false;
            }
        }
        return markers.size() == 1;
    }
}
