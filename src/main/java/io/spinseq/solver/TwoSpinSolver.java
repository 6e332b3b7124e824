package io.spinseq.solver;

import io.spinseq.error.CancelledException;
import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.solver.Search;
import io.spinseq.internal.solver.ensemble.Extremal;
import io.spinseq.internal.solver.ensemble.TwoSpins;
import io.spinseq.internal.text.Show;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;

/**
 * The time-optimal solution for two resonant spins under one phase, from the last section of A. D. Boozer,
 * "Time-optimal synthesis of SU(2) transformations for a spin-1/2 system".
 *
 * <p>All is in the paper's units and convention, {@code H = −χ(cos φ σx + sin φ σy)}: a time t is {@code t/(π·rabi)}
 * seconds, and a phase φ is played as φ + π. Nothing is rounded to a device. Instances are immutable. Searches use all
 * cores, give the same result on any number, and throw {@link CancelledException} if the thread is interrupted.
 */
public final class TwoSpinSolver {
    private static final int MOST_EVALUATIONS = 10_000_000;
    private static final int MOST_SLOTS = 1024;

    /**
     * A gate for each spin.
     *
     * @param first for the spin of coupling χ1
     * @param second for the spin of coupling χ2
     */
    public record Gates(Su2 first, Su2 second) {}

    /**
     * The result of a gradient ascent.
     *
     * @param fidelity the paper's {@code F = (Tr V1†U1 + Tr V2†U2)/4}, from −1 to 1
     * @param phases of the equal slots, each within π of the one before and the first within π of 0
     */
    public record Ascent(double fidelity, List<Double> phases) {
        /** Copies the list. */
        public Ascent {
            phases = List.copyOf(phases);
        }
    }

    private final double chi1;
    private final double chi2;

    /**
     * Takes the two spins' couplings.
     *
     * @throws InvalidInputException unless both are finite and not zero
     */
    public TwoSpinSolver(double chi1, double chi2) {
        if (!Double.isFinite(chi1) || !Double.isFinite(chi2) || chi1 == 0 || chi2 == 0) {
            throw new InvalidInputException(
                    "couplings must be finite and not zero, not " + Show.number(chi1) + " and " + Show.number(chi2));
        }
        this.chi1 = chi1;
        this.chi2 = chi2;
    }

    /**
     * Returns the gates that the coordinates make, by integrating the equation with steps good to 1e-13. The pulse is
     * an extremal: another may make the same gates sooner.
     *
     * @throws InvalidInputException unless the coordinates are finite and t is not negative
     * @throws CannotMeetException if the integration would take a million steps
     */
    public Gates forward(TwoSpinCoordinates coordinates) {
        List<Su2> gates =
                advance(start(coordinates, chi1, chi2), coordinates.t()).gates();
        return new Gates(gates.get(0), gates.get(1));
    }

    /**
     * Returns φ at each of the times, which is quickest if they are in order. It does not depend on the couplings.
     *
     * @throws InvalidInputException unless all is finite and t is not negative
     * @throws CannotMeetException if the integration would take a million steps
     */
    public static double[] phases(TwoSpinCoordinates coordinates, double... times) {
        Extremal extremal = start(coordinates);
        double[] phases = new double[times.length];
        for (int i = 0; i < times.length; i++) {
            phases[i] = advance(extremal, times[i]).phase();
        }
        return phases;
    }

    /**
     * Returns the shortest coordinates found that make the gates, each to an infidelity of 1e-10 or better. A search
     * over many pulses picks the root and shooting solves for it, so it is the best found and not proven minimal.
     *
     * @param sign whether each gate's negative will do
     * @throws InvalidInputException unless the gates have unit length to within 0.1 %
     * @throws CannotMeetException if no pulse makes the gates, or the shortest has no coordinates in double precision
     */
    public TwoSpinCoordinates inverse(Gates gates, Sign sign) {
        return TwoSpins.inverse(targets(gates, sign), Search.defaults());
    }

    /**
     * Makes the paper's numerical check: the highest fidelity that gradient ascent finds in the time t, over the phases
     * of equal slots. The paper takes 50.
     *
     * @throws InvalidInputException unless t is positive and finite, and there are 1 to 1024 slots
     */
    public Ascent ascend(Gates gates, double t, int slots) {
        if (!(t > 0) || !Double.isFinite(t) || slots < 1 || slots > MOST_SLOTS) {
            throw new InvalidInputException("an ascent needs a positive time and 1 to " + MOST_SLOTS + " slots, not "
                    + Show.number(t) + " and " + slots);
        }
        return TwoSpins.ascend(targets(gates, Sign.EXACT), t, slots, Search.defaults());
    }

    private List<Target> targets(Gates gates, Sign sign) {
        return List.of(
                new Target(new Spin("first", chi1, 0), gates.first(), sign),
                new Target(new Spin("second", chi2, 0), gates.second(), sign));
    }

    private static Extremal start(TwoSpinCoordinates at, double... couplings) {
        if (!Double.isFinite(at.phi0() + at.slope0() + at.curvature0() + at.a() + at.b() + at.t()) || at.t() < 0) {
            throw new InvalidInputException("two-spin coordinates must be finite, and t must not be negative");
        }
        return new Extremal(at, MOST_EVALUATIONS, couplings);
    }

    private static Extremal advance(Extremal extremal, double time) {
        if (!Double.isFinite(time)) {
            throw new InvalidInputException("a time must be finite, not " + Show.number(time));
        }
        try {
            return extremal.advanceTo(time);
        } catch (MathIllegalStateException | MathIllegalArgumentException e) {
            throw new CannotMeetException("the phase turns too often to be integrated to t = " + Show.number(time), e);
        }
    }
}
