package io.spinseq.internal.solver;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.solver.Front.Point;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Sign;
import io.spinseq.solver.SingleSpinCoordinates;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;

/** One gate on one spin, and the one place where the paper's units and phases become the product's. */
public final class OneSpin {
    private static final double TURN = 2 * Math.PI;
    private static final double LENGTH_TOLERANCE = 1e-3;
    private static final double ROUNDING = 2 * Math.ulp(1.0);

    /** Beyond this detuning, in Rabi rates, a double cannot hold the phase that the spin gains during a gate. */
    private static final double MOST_BIAS = 1e9;

    private static final double LEAST_RATE_HZ = 1e-30;
    private static final double MOST_RATE_HZ = 1e30;

    private final double rabiHz;
    private final Spin spin;
    private final Su2 gate;
    private final Sign sign;

    /** The paper's units of time in a second. */
    private final double rate;

    private final double bias;
    private final double period;

    // The gate is (z1, z2) = (r·exp(i·psi), s·exp(i·chi)).
    private final double r;
    private final double psi;
    private final double s;
    private final double chi;

    /** Checks the request, and normalises the gate. */
    public OneSpin(double rabiHz, Target target) {
        check(rabiHz, target);
        this.rabiHz = rabiHz;
        spin = target.spin();
        sign = target.sign();
        gate = target.gate().normalized();
        rate = Math.PI * rabiHz * Math.abs(spin.coupling());
        bias = Math.PI * spin.detuningHz() / rate;
        period = sign == Sign.FREE ? Math.PI : TURN;

        Su2 v = sign == Sign.FREE && gate.w() < -ROUNDING ? gate.negated() : gate;
        double length = Math.hypot(v.w(), v.z());
        // Adding zero turns −0.0 into 0.0, so that equal gates get equal pulses.
        r = length <= ROUNDING ? 0 : length;
        psi = r == 0 ? 0 : Math.atan2(v.z() + 0.0, v.w());
        s = Math.hypot(v.x(), v.y());
        chi = Math.atan2(v.x() + 0.0, v.y() + 0.0);
    }

    private static void check(double rabiHz, Target target) {
        Spin spin = target.spin();
        if (!(rabiHz >= LEAST_RATE_HZ && rabiHz <= MOST_RATE_HZ)) {
            throw new InvalidInputException("the Rabi rate must be from 1e-30 to 1e30 Hz, not " + Show.hertz(rabiHz));
        }
        double own = rabiHz * Math.abs(spin.coupling());
        if (!(own >= LEAST_RATE_HZ && own <= MOST_RATE_HZ)) {
            throw new InvalidInputException("a spin of coupling " + Show.number(spin.coupling()) + " cannot be driven");
        }
        if (!(Math.abs(spin.detuningHz()) <= MOST_BIAS * own)) {
            throw new InvalidInputException(
                    "the detuning must be within 1e9 times the Rabi rate, not " + Show.hertz(spin.detuningHz()));
        }
        double norm = target.gate().norm();
        if (!(Math.abs(norm - 1) <= LENGTH_TOLERANCE)) {
            throw new InvalidInputException("a gate must have length 1, not " + Show.number(norm));
        }
    }

    /** Returns the shortest pulse in the paper's coordinates. */
    public SingleSpinCoordinates coordinates() {
        Point point = first();
        return new SingleSpinCoordinates(
                wrapped(phase(point, point.t()) + Math.PI), 2 * point.slope() + 0.0, point.t());
    }

    /** Returns the shortest pulse. */
    public Segment shortest() {
        Ramp ramp = shortestRamp();
        return new Segment(ramp.seconds(), 1, ramp.phaseRad(), ramp.offsetHz(ramp.seconds(), spin.detuningHz()));
    }

    /** Returns the minimum time for a field that may point anywhere. */
    public double unconstrainedSeconds() {
        if (bias == 0 || isPlain()) {
            return (bias == 0 ? Math.atan2(Math.hypot(s, r * Math.sin(psi)), r * Math.cos(psi)) : tilt()) / rate;
        }
        return new Chase(new Front.Unconstrained(r, s), psi, bias, period)
                        .first(0)
                        .t()
                / rate;
    }

    Ramp shortestRamp() {
        Point point = first();
        return ramp(point, point.t());
    }

    /**
     * Returns the shortest ramp that makes the gate when it is stretched to last {@code seconds}. If the ramp is longer
     * than that, no pulse of this length makes the gate.
     */
    Ramp rampLasting(double seconds) {
        double t = seconds * rate;
        return ramp(resonant(Math.IEEEremainder(psi + bias * t, period)), t);
    }

    /** Returns the first length, from {@code seconds} on, that some pulse for the gate has. */
    double nextPossibleSeconds(double seconds) {
        return Math.max(seconds, chase().first(seconds * rate).t() / rate);
    }

    /** Returns the infidelity of a propagator, continued up to 2 where it has the wrong one of an exact sign. */
    double miss(Su2 made) {
        double infidelity = gate.infidelity(made);
        return sign == Sign.EXACT && gate.overlap(made) < 0 ? 2 - infidelity : infidelity;
    }

    double miss(Schedule pulse) {
        return miss(pulse.propagator(rabiHz, spin));
    }

    /** Returns the problem of another gate on the same spin. */
    OneSpin with(Su2 other, Sign otherSign) {
        return new OneSpin(rabiHz, new Target(spin, other, otherSign));
    }

    /** Returns the plain pulse that turns the spin, if it is resonant, by an angle about the axis at a phase. */
    Ramp plain(Rotation rotation) {
        return new Ramp(rotation.angleRad() / 2 / rate, rfPhase(rotation.phaseRad()), 0);
    }

    double rabiHz() {
        return rabiHz;
    }

    Spin spin() {
        return spin;
    }

    Su2 gate() {
        return gate;
    }

    Sign sign() {
        return sign;
    }

    /** Returns half the angle by which full amplitude turns the spin in a time. */
    double area(double seconds) {
        return rate * seconds;
    }

    private Point first() {
        if (isPlain()) {
            return resonant(0);
        }
        return bias == 0 ? resonant(psi) : chase().first(0);
    }

    /** Tells whether, within rounding, a pulse at the spin's own frequency makes the gate. */
    private boolean isPlain() {
        if (r == 0 || bias == 0) {
            return r == 0 || psi == 0;
        }
        double drift = bias * tilt();
        return Math.abs(Math.IEEEremainder(psi + drift, period)) <= ROUNDING * (Math.abs(psi) + Math.abs(drift));
    }

    /** Returns the time that it takes to tip the z axis as far as the gate does. */
    private double tilt() {
        return Math.atan2(s, r);
    }

    private Chase chase() {
        return new Chase(new Front.InPlane(r, s), psi, bias, period);
    }

    private Point resonant(double angle) {
        if (angle == 0 || r == 0) {
            return new Point(0, tilt(), 0);
        }
        double size = Math.abs(angle);
        Point point = s == 0 ? Front.InPlane.aboutZ(size) : new Front.InPlane(r, s).reaching(size);
        return new Point(angle, point.t(), angle < 0 ? -point.slope() : point.slope());
    }

    private Ramp ramp(Point point, double length) {
        return new Ramp(point.t() / rate, rfPhase(phase(point, length)), 2 * point.slope() * point.t());
    }

    /**
     * Returns the paper's {@code φ0 = π/2 − ωt/2 − arg z2}, plus π, for the gate as it has drifted in a pulse of this
     * length. An odd number of half turns between the drifted gate and the point means that the point is −V.
     */
    private double phase(Point point, double length) {
        if (s == 0) {
            return 0;
        }
        double drift = bias * length;
        boolean negated = r > 0 && Math.rint((psi + drift - point.psi()) / Math.PI) % 2 != 0;
        return (negated ? Math.PI / 2 : -Math.PI / 2) - point.slope() * point.t() - chi - drift;
    }

    private double rfPhase(double phaseRad) {
        return wrapped(spin.coupling() < 0 ? phaseRad + Math.PI : phaseRad);
    }

    private static double wrapped(double radians) {
        double rest = radians - TURN * Math.floor(radians / TURN);
        return rest > ROUNDING && rest < TURN * (1 - ROUNDING) ? rest : 0;
    }
}
