package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.solver.ensemble.Model.Freedom;
import io.spinseq.spin.Schedule;
import java.util.List;

/** Rounds a pulse that lies on whole ticks to the device's frequency and phase words. */
final class Rounding {
    /** Phase steps below this are lost in the solver's own error. */
    private static final double NEGLIGIBLE_STEP_RAD = 1e-9;

    /** With steps above this the last few phases cannot make up for the others, and trying whole steps pays. */
    private static final double COARSE_STEP_RAD = 0.02;

    private static final double PATIENCE = 0.02;

    private Rounding() {}

    /** Rounds the slopes; then half of the phases that are left, lets the others make up for it, and so on. */
    static Schedule round(Plan plan, Pulse unrounded, List<Point> points, double weight, double radius) {
        Problem problem = plan.problem;
        double[] slopes = new double[unrounded.size()];
        for (int k = 0; k < slopes.length; k++) {
            slopes[k] = problem.playableSlope(unrounded.slopes[k]);
        }
        Pulse pulse = new Pulse(unrounded.lengths, unrounded.phases, slopes);
        double step = problem.grid.phaseStepRad();
        if (step < NEGLIGIBLE_STEP_RAD || pulse.size() == 1) {
            return problem.grid.snap(problem.schedule(pulse));
        }
        Descent descent = pulse.isUniform()
                ? plan.descentOfSlots(pulse, 0, Freedom.PHASES, points, plan.share(16))
                : plan.descentOfSegments(pulse, Freedom.PHASES, points, plan.share(16));
        double[] origins = new double[pulse.size()];
        double lead = 0;
        for (int k = 0; k < origins.length; k++) {
            // The variable's value at which the segment starts on phase word 0, once the accumulator's lead is added.
            origins[k] = descent.variable(k) - pulse.phases[k] + slopes[k] * pulse.lengths[k] / 2 + lead;
            lead += slopes[k] * pulse.lengths[k];
        }
        double leeway = Math.max(radius * Plan.MARGIN / 3, step / 1000);
        for (int stride = 1; stride <= origins.length; stride *= 2) {
            descent.fit(weight, radius, leeway, PATIENCE);
            for (int k = stride - 1; k < origins.length; k += 2 * stride) {
                descent.holdPhase(k, origins[k] + step * Math.rint((descent.variable(k) - origins[k]) / step));
            }
        }
        if (step > COARSE_STEP_RAD) {
            descent.hop(origins.length, step);
        }
        return problem.grid.snap(problem.schedule(descent.pulse()));
    }
}
