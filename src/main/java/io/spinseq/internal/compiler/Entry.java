package io.spinseq.internal.compiler;

import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import org.jspecify.annotations.Nullable;

/**
 * A line of the timeline. The lines of a loop's body follow the loop's own, one level deeper, and show its first pass.
 *
 * @param step the top-level step
 * @param depth 0 at the top level
 * @param label as in {@code gate h}; may hold any of the user's text
 * @param startSeconds from the start of the shot
 * @param seconds as played; a loop's is that of all its passes
 * @param passes how often it is played in one shot
 * @param askedSeconds the length that was written, where the tick changed it
 * @param gate set for a gate, and for a shape with an intended gate
 */
public record Entry(
        int step,
        int depth,
        String label,
        double startSeconds,
        double seconds,
        long passes,
        @Nullable Double askedSeconds,
        @Nullable GateResult gate) {

    /**
     * A gate as compiled.
     *
     * @param request what was asked for; a shape's band stands as its robustness
     * @param solution the pulse, before any phase cycle
     * @param infidelity as the device plays it the first time, at worst over the spins and the box
     * @param shiftRad what the phase cycle and the frame add to its phases the first time, unrounded
     * @param eulerSeconds the length of the x-y-x Euler sequence, for one spin; otherwise null
     */
    public record GateResult(
            GateRequest request,
            GateSolution solution,
            double infidelity,
            double shiftRad,
            @Nullable Double eulerSeconds) {}
}
