package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.spin.Su2;
import java.util.List;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/**
 * The paper's equation {@code φ‴ + φ′³/2 + bφ′ + a = 0} with the Schrödinger equations of two spins, in its units and
 * phase convention. The state is φ, φ′, φ″, then (w, x, y, z) of each spin. Steps are good to 1e-13.
 */
public final class Extremal implements FirstOrderDifferentialEquations {
    private static final double TOLERANCE = 1e-13;
    private static final int PHASE_TERMS = 3;

    private final double[] couplings;
    private final double a;
    private final double b;
    private final double[] state;
    private final DormandPrince853Integrator integrator =
            new DormandPrince853Integrator(0, Double.MAX_VALUE, TOLERANCE, TOLERANCE);
    private double time;

    /**
     * Starts at time 0 with every propagator the identity.
     *
     * @param mostEvaluations beyond this a call of {@link #advanceTo} throws a {@code MathIllegalStateException}
     */
    public Extremal(TwoSpinCoordinates start, int mostEvaluations, double... couplings) {
        this.couplings = couplings.clone();
        a = start.a();
        b = start.b();
        state = new double[PHASE_TERMS + 4 * couplings.length];
        state[0] = start.phi0();
        state[1] = start.slope0();
        state[2] = start.curvature0();
        for (int i = 0; i < couplings.length; i++) {
            state[PHASE_TERMS + 4 * i] = 1;
        }
        integrator.setMaxEvaluations(mostEvaluations);
    }

    /** Integrates to a time, later or earlier, and returns this. */
    public Extremal advanceTo(double end) {
        Interrupts.check();
        // Counted from 0 each time, since the integrator refuses a span that is small beside its ends.
        if (Math.abs(end - time) > Double.MIN_NORMAL) {
            integrator.integrate(this, 0, state, end - time, state);
        }
        time = end;
        return this;
    }

    public double phase() {
        return state[0];
    }

    /** Returns the coordinates of the same solution, started here and run for {@code length}. */
    TwoSpinCoordinates restarted(double length) {
        return new TwoSpinCoordinates(Trig.wrap(state[0]), state[1], state[2], a, b, length);
    }

    /** Returns the two spins' propagators. */
    public List<Su2> gates() {
        return List.of(gate(PHASE_TERMS), gate(PHASE_TERMS + 4));
    }

    private Su2 gate(int at) {
        return new Su2(state[at], state[at + 1], state[at + 2], state[at + 3]).normalized();
    }

    @Override
    public int getDimension() {
        return state.length;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] rate) {
        rate[0] = y[1];
        rate[1] = y[2];
        rate[2] = -(y[1] * y[1] / 2 + b) * y[1] - a;
        double cos = Trig.cos(y[0]);
        double sin = Trig.sin(y[0]);
        for (int i = 0; i < couplings.length; i++) {
            // U′ = iχ(cos φ σx + sin φ σy)U
            int at = PHASE_TERMS + 4 * i;
            double chi = couplings[i];
            rate[at] = -chi * (cos * y[at + 1] + sin * y[at + 2]);
            rate[at + 1] = chi * (cos * y[at] - sin * y[at + 3]);
            rate[at + 2] = chi * (sin * y[at] + cos * y[at + 3]);
            rate[at + 3] = chi * (sin * y[at + 1] - cos * y[at + 2]);
        }
    }
}
