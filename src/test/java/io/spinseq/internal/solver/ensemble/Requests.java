package io.spinseq.internal.solver.ensemble;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.solver.Search;
import io.spinseq.solver.LabFrame;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.List;

/** Requests at a Rabi rate of 25 kHz, and checks of pulses that share no code with the search or its verifier. */
final class Requests {
    static final double RABI = 25e3;
    static final Su2 X = Gate.X.su2();

    /** X on one spin and nothing on another, which takes t = 3.9725. */
    static final GateRequest PAIR = exact(target(0.5, 0, X), target(1.5, 0, Su2.IDENTITY));

    /** A robust gate that is quick to find, and takes t = 2.768. */
    static final GateRequest ROBUST = robust(Gate.SX.su2(), 0.1, 0, 1e-4);

    private Requests() {}

    /** Takes the detuning in Rabi rates. */
    static Target target(double coupling, double detuning, Su2 gate) {
        return new Target(new Spin("c" + coupling, coupling, detuning * RABI), gate, Sign.FREE);
    }

    static GateRequest exact(Target... targets) {
        return new GateRequest(RABI, List.of(targets), Method.OPTIMAL, null, null);
    }

    static GateRequest robust(Su2 gate, double amplitude, double detuning, double infidelity) {
        return over(exact(target(1, 0, gate)), amplitude, detuning, infidelity);
    }

    static GateRequest over(GateRequest request, double amplitude, double detuning, double infidelity) {
        Robustness box = new Robustness(amplitude, detuning * request.rabiHz(), infidelity);
        return new GateRequest(request.rabiHz(), request.targets(), request.method(), box, request.seconds());
    }

    static GateRequest lasting(GateRequest request, double seconds) {
        return new GateRequest(request.rabiHz(), request.targets(), request.method(), request.robustness(), seconds);
    }

    static GateSolution solve(GateRequest request, Grid grid) {
        return EnsembleSolver.solve(request, grid, Search.defaults());
    }

    /** Returns the length in the paper's units. */
    static double time(GateSolution solution) {
        return Math.PI * RABI * solution.schedule().seconds();
    }

    /** Returns the worst infidelity of the nominal spins, by integrating in the laboratory's frame. */
    static double integrated(GateRequest request, Schedule pulse) {
        double worst = 0;
        for (Target target : request.targets()) {
            Su2 made = LabFrame.propagator(pulse, request.rabiHz(), target.spin());
            assertThat(target.sign() == Sign.FREE || target.gate().overlap(made) > 0)
                    .as("the sign")
                    .isTrue();
            worst = Math.max(worst, target.gate().infidelity(made));
        }
        return worst;
    }

    /** Returns the worst infidelity on an even grid over the box, which has {@code points} along each side. */
    static double scanned(GateRequest request, Schedule pulse, int points) {
        Robustness box = request.robustness();
        int rows = box.amplitude() == 0 ? 0 : points - 1;
        int columns = box.detuningHz() == 0 ? 0 : points - 1;
        double worst = 0;
        for (Target target : request.targets()) {
            for (int r = 0; r <= rows; r++) {
                for (int c = 0; c <= columns; c++) {
                    Spin spin = new Spin(
                            "",
                            target.spin().coupling() * (1 + box.amplitude() * (2.0 * r / Math.max(1, rows) - 1)),
                            target.spin().detuningHz() + box.detuningHz() * (2.0 * c / Math.max(1, columns) - 1));
                    worst = Math.max(worst, target.gate().infidelity(pulse.propagator(request.rabiHz(), spin)));
                }
            }
        }
        return worst;
    }
}
