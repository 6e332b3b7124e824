package io.spinseq.internal.solver.ensemble;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.solver.ErrorBox;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.solver.OneSpin;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A request and a device in the search's units, in which the strongest coupling is 1 and turns its spin by 2 radians
 * in a unit of time. Phases are the product's.
 */
final class Problem {
    /** The infidelity that counts as exact, before phases are rounded. */
    static final double EXACT = 1e-10;

    static final int MOST_POINTS = 4096;

    /** Design points along a box's side, for each unit of half-width times length: 2.5 to a period of the error. */
    private static final double POINT_DENSITY = 1.6;

    final GateRequest request;
    final Grid grid;

    /** Units of time in a second. */
    final double rate;

    /** The box, which has no size if the request has none. */
    final Robustness box;

    /** The distance allowed from each gate; 0 if they are to be exact. */
    final double radius;

    /** The slope that centres the drive on the spins, as far as the device's offsets reach. */
    final double slope;

    /** The fastest that any spin turns, in the frame of that slope. */
    final double reach;

    /** No pulse is shorter: the longest of the spins' own minimum times, each at its weakest coupling. */
    final double boundSeconds;

    final Crowds crowds;

    /** Whether exact gates on a crowd are solved as robust ones, whose tolerance is what counts as exact. */
    final boolean crowded;

    private final double strongest;

    Problem(GateRequest asked, Grid grid) {
        this.grid = grid;
        crowds = new Crowds(asked);
        crowded = asked.robustness() == null && asked.seconds() == null && crowds.any();
        double slackError = grid.phaseSlackRad() * grid.phaseSlackRad();
        Robustness given = crowded
                ? new Robustness(0, 0, Math.min(GateSolver.GROSS, Math.max(EXACT, 4 * slackError)))
                : asked.robustness();
        box = given == null ? new Robustness(0, 0, GateSolver.GROSS) : checked(given);
        radius = given == null ? 0 : Penalty.distance(given.infidelity());
        List<Target> targets = new ArrayList<>();
        double bound = 0;
        double largest = 0;
        double lowestHz = Double.POSITIVE_INFINITY;
        double highestHz = Double.NEGATIVE_INFINITY;
        for (Target target : asked.targets()) {
            if (target.spin().coupling() != 0) {
                bound = Math.max(bound, leastSeconds(asked.rabiHz(), target));
            }
            targets.add(new Target(target.spin(), target.gate().normalized(), target.sign()));
            largest = Math.max(largest, Math.abs(target.spin().coupling()));
            lowestHz = Math.min(lowestHz, target.spin().detuningHz());
            highestHz = Math.max(highestHz, target.spin().detuningHz());
        }
        if (largest == 0) {
            throw new InvalidInputException("a gate needs a spin whose coupling is not zero");
        }
        request = new GateRequest(asked.rabiHz(), targets, asked.method(), given, asked.seconds());
        boundSeconds = bound;
        strongest = largest;
        rate = Math.PI * asked.rabiHz() * largest;
        slope = playableSlope(slopeOf((lowestHz + highestHz) / 2));
        double farthest = Math.max(slopeOf(highestHz) - slope, slope - slopeOf(lowestHz)) / 2 + bias(box.detuningHz());
        reach = StrictMath.hypot(1 + box.amplitude(), farthest);
    }

    /** Returns a time below which no pulse meets the request even for this one spin. */
    private double leastSeconds(double rabiHz, Target target) {
        double exact = new OneSpin(rabiHz, target).shortest().seconds();
        if (!isRobust()) {
            return exact;
        }
        // The tolerance forgives the last stretch of the way. It is longest if it is a rotation about z.
        double spared = 2 * StrictMath.asin(radius / 2);
        Su2 gate = target.gate().normalized();
        double least = StrictMath.asin(Math.min(1, StrictMath.hypot(gate.x(), gate.y()))) - spared;
        double own = Math.PI * rabiHz * Math.abs(target.spin().coupling());
        if (Math.abs(target.spin().detuningHz()) <= box.detuningHz()) {
            Target resonant = new Target(new Spin("", target.spin().coupling(), 0), gate, target.sign());
            double whole = own * new OneSpin(rabiHz, resonant).shortest().seconds();
            least = Math.max(least, whole - Math.sqrt(spared * (2 * Math.PI - spared)));
        }
        return least / (own * (box.amplitude() < 1 ? 1 - box.amplitude() : 1));
    }

    private static Robustness checked(Robustness box) {
        if (!(box.amplitude() >= 0 && box.detuningHz() >= 0 && Double.isFinite(box.amplitude() + box.detuningHz()))) {
            throw new InvalidInputException("a robust gate's ranges must be finite and not negative");
        }
        if (!(box.infidelity() > 0 && box.infidelity() < 1)) {
            throw new InvalidInputException(
                    "a robust gate's infidelity must be between 0 and 1, not " + Show.number(box.infidelity()));
        }
        return box;
    }

    boolean isRobust() {
        return radius > 0;
    }

    boolean hasBox() {
        return box.amplitude() > 0 || box.detuningHz() > 0 || crowded;
    }

    int spins() {
        return request.targets().size();
    }

    /** Returns the common shift of the phases that the pulse must withstand. */
    double slackRad() {
        return isRobust() ? grid.phaseSlackRad() : 0;
    }

    double tick() {
        return grid.tickSeconds() * rate;
    }

    double shortestSegment() {
        return tick() * (double) grid.minTicks();
    }

    double bias(double detuningHz) {
        return Math.PI * detuningHz / rate;
    }

    double slopeOf(double offsetHz) {
        return 2 * bias(offsetHz);
    }

    /** Returns the nearest slope that the device's frequency word can make. */
    double playableSlope(double wanted) {
        return slopeOf(offsetHz(wanted));
    }

    private double offsetHz(double wanted) {
        return grid.nearestOffset(wanted * rate / (2 * Math.PI));
    }

    /** Returns the design points for pulses of about this length; {@code negated} says which boxes aim for −V. */
    List<Point> points(double length, BitSet negated) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < spins(); i++) {
            Target target = request.targets().get(i);
            Point centre = point(i, target.spin().coupling(), target.spin().detuningHz(), 0, negated);
            double across = Math.abs(centre.c()) * box.amplitude();
            double along = bias(box.detuningHz());
            for (double u : nodes(count(across, length))) {
                for (double v : nodes(count(along, length))) {
                    points.add(new Point(
                            centre.c() + u * across, centre.b() + v * along, centre.gate(), centre.anySign()));
                }
            }
        }
        return points;
    }

    /** Returns at least the size of {@link #points}, without making them. */
    double pointCount(double length) {
        return (double) spins() * count(box.amplitude(), length) * count(bias(box.detuningHz()), length);
    }

    Point point(ErrorBox.Peak peak, BitSet negated) {
        return point(peak.target(), peak.coupling(), peak.detuningHz(), peak.shiftRad(), negated);
    }

    private Point point(int index, double coupling, double detuningHz, double shiftRad, BitSet negated) {
        Target target = request.targets().get(index);
        boolean free = target.sign() == Sign.FREE;
        Su2 gate = free && negated.get(index) ? target.gate().negated() : target.gate();
        return new Point(
                coupling / strongest,
                bias(detuningHz),
                Su2.rotationZ(-shiftRad).times(gate).times(Su2.rotationZ(shiftRad)),
                free && !hasBox());
    }

    private int count(double range, double length) {
        if (range == 0) {
            return 1;
        }
        double needed = 1.5 - 0.8 * StrictMath.log10(radius) + POINT_DENSITY * range * length;
        boolean line = box.amplitude() == 0 || box.detuningHz() == 0;
        return (int) Math.min(1e9, line ? Lanes.WIDTH * Math.ceil(needed / Lanes.WIDTH) : Math.rint(needed));
    }

    /** From −1 to 1: Chebyshev's points when few, and evenly spaced but for the ends when many. */
    private static double[] nodes(int count) {
        double[] nodes = new double[count];
        double stretch = Trig.cos(Math.min(1, 6.0 / count));
        for (int i = 0; i < count && count > 1; i++) {
            nodes[i] = -StrictMath.asin(stretch * Trig.cos(Math.PI * i / (count - 1))) / StrictMath.asin(stretch);
        }
        return nodes;
    }

    /** Returns the pulse in seconds and hertz, with only its offsets rounded. */
    Schedule schedule(Pulse pulse) {
        List<Segment> segments = new ArrayList<>(pulse.size());
        for (int k = 0; k < pulse.size(); k++) {
            double start = Trig.wrap(pulse.phases[k] - pulse.slopes[k] * pulse.lengths[k] / 2);
            segments.add(new Segment(pulse.lengths[k] / rate, 1, start, offsetHz(pulse.slopes[k])));
        }
        return new Schedule(segments);
    }

    /** Returns the worst infidelity over spins, box and phase slack; 1 if a spin has the wrong one of an exact sign. */
    double miss(Schedule pulse) {
        for (Target target : request.targets()) {
            if (target.sign() == Sign.EXACT
                    && target.gate().overlap(pulse.propagator(request.rabiHz(), target.spin())) < 0) {
                return 1;
            }
        }
        return ErrorBox.worst(request, pulse, slackRad());
    }

    /** Returns whether the pulse may be played. A given length with no box has no tolerance. */
    boolean accepts(Schedule pulse) {
        return (request.seconds() != null && !isRobust()) || miss(pulse) <= box.infidelity();
    }
}
