package io.spinseq.internal.sample;

import io.spinseq.spin.Spin;
import java.util.List;

/**
 * What the simulator holds in place of real spins.
 *
 * @param rabiHz the nutation rate of coupling 1 at amplitude 1
 * @param spins their true couplings and detunings
 * @param t1Seconds infinite for none; relaxation is towards +z
 * @param t2Seconds infinite for none; at most twice T1
 * @param detuningSpread in hertz, added to each spin's detuning
 * @param couplingSpread a fraction of each spin's coupling
 * @param members over how many copies of each spin the spreads are drawn; 1 when there is no spread
 * @param counts how many projective measurements to draw at the end of each shot; 0 for none
 * @param seed fixes those draws
 */
public record Sample(
        double rabiHz,
        List<Spin> spins,
        double t1Seconds,
        double t2Seconds,
        Spread detuningSpread,
        Spread couplingSpread,
        int members,
        int counts,
        long seed) {

    /** A distribution about zero. */
    public record Spread(Shape shape, double width) {
        public static final Spread NONE = new Spread(Shape.UNIFORM, 0);
    }

    /** The shape of a spread, which says what its width is. */
    public enum Shape {
        /** The width is the greatest deviation. */
        UNIFORM,
        /** The width is the standard deviation. */
        GAUSSIAN,
        /** The width is the half width at half height. */
        LORENTZIAN
    }

    /** Returns a sample that is just these spins. */
    public static Sample of(double rabiHz, List<Spin> spins) {
        double never = Double.POSITIVE_INFINITY;
        return new Sample(rabiHz, spins, never, never, Spread.NONE, Spread.NONE, 1, 0, 0);
    }
}
