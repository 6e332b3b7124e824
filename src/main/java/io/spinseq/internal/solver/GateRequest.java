package io.spinseq.internal.solver;

import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a gate that decides its pulse, apart from the device.
 *
 * @param rabiHz the nutation rate of coupling 1 at the amplitude at which gates are played
 * @param targets one for each spin
 * @param method how to make it
 * @param robustness the box that it must hold over, if any
 * @param seconds the length that it must have, if any
 */
public record GateRequest(
        double rabiHz,
        List<Target> targets,
        Method method,
        @Nullable Robustness robustness,
        @Nullable Double seconds) {
    public GateRequest {
        targets = List.copyOf(targets);
    }

    /** Returns the worst infidelity of {@code pulse} over the spins, each at its nominal coupling and detuning. */
    public double infidelity(Schedule pulse) {
        double worst = 0;
        for (Target target : targets) {
            worst = Math.max(worst, target.gate().infidelity(pulse.propagator(rabiHz, target.spin())));
        }
        return worst;
    }
}
