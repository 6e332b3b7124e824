package io.spinseq.solver;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.solver.Euler;
import io.spinseq.internal.solver.OneSpin;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;

/**
 * The shortest pulse for any gate on one spin, after A. D. Boozer, "Time-optimal synthesis of SU(2) transformations
 * for a spin-1/2 system". Nothing here is rounded to a device.
 *
 * <p>In every method {@code rabiHz} is the nutation rate of coupling 1 at amplitude 1. Each throws {@link
 * InvalidInputException} unless that rate is positive, the coupling is not zero, the gate has unit length to within
 * 0.1 %, and all are finite.
 */
public final class SingleSpinSolver {
    private SingleSpinSolver() {}

    /**
     * Returns the pulse of minimum time: full amplitude at one frequency offset. It lasts 0 s for the identity. Each
     * coordinate of its propagator is right to about {@code 1e-14·(1 + |detuning|/rabi)}.
     */
    public static Segment solve(double rabiHz, Target target) {
        return new OneSpin(rabiHz, target).shortest();
    }

    /** Returns the pulse of {@link #solve} in the paper's coordinates. */
    public static SingleSpinCoordinates coordinates(double rabiHz, Target target) {
        return new OneSpin(rabiHz, target).coordinates();
    }

    /**
     * Returns the shortest sequence of rotations about x, y and x that makes the gate, without those of angle zero. On
     * resonance each is a plain pulse. On a detuned spin each is the shortest pulse that makes that rotation.
     */
    public static Schedule euler(double rabiHz, Target target) {
        return Euler.pulse(new OneSpin(rabiHz, target));
    }

    /**
     * Returns the minimum time, in seconds, if the field could also point out of the x-y plane. No real pulse is
     * shorter.
     */
    public static double unconstrainedSeconds(double rabiHz, Target target) {
        return new OneSpin(rabiHz, target).unconstrainedSeconds();
    }
}
