package io.spinseq.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.solver.LabFrame;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.List;
import org.junit.jupiter.api.Test;

class ErrorBoxTest {
    private static final double RABI = 25e3;
    private static final Schedule PLAIN_X = Schedule.of(new Segment(20e-6, 1, 0, 0));

    private static GateRequest request(Su2 gate, Spin spin, Robustness box) {
        return new GateRequest(RABI, List.of(new Target(spin, gate, Sign.FREE)), Method.OPTIMAL, box, null);
    }

    @Test
    void shouldFindAPlainPulsesWorstErrorAtTheEdge() {
        GateRequest request = request(Gate.X.su2(), Spin.single(0), new Robustness(0.1, 0, 1));

        assertThat(ErrorBox.worst(request, PLAIN_X)).isCloseTo(Math.pow(Math.sin(0.05 * Math.PI), 2), within(1e-15));
    }

    @Test
    void shouldClimbToAPeakBetweenItsGridPoints() {
        // Rabi's formula: the spin is left untipped, and so wholly wrong, at a detuning of √3 Rabi rates.
        GateRequest request = request(Gate.X.su2(), Spin.single(1.5 * RABI), new Robustness(0, 0.4 * RABI, 1));

        ErrorBox.Peak peak = ErrorBox.peaks(request, PLAIN_X, 0).get(0);

        assertThat(peak.detuningHz() / RABI).isCloseTo(Math.sqrt(3), within(1e-4));
        assertThat(peak.infidelity()).isCloseTo(1, within(1e-9));
    }

    @Test
    void shouldCountThePhaseSlack() {
        assertThat(ErrorBox.worst(request(Gate.X.su2(), Spin.single(0), null), PLAIN_X, 0.01))
                .isCloseTo(Math.pow(Math.sin(0.01), 2), within(1e-15));
    }

    @Test
    void shouldPropagateOffsetsAndAmplitudesAsTheLaboratoryDoes() {
        Schedule pulse = Schedule.of(
                new Segment(7e-6, 0.6, 1, 40e3), new Segment(7e-6, 0.6, -2, 40e3), new Segment(11e-6, 1, 0.3, -9e3));
        Spin spin = new Spin("a", 0.8, 6e3);

        assertThat(ErrorBox.worst(request(LabFrame.propagator(pulse, RABI, spin), spin, null), pulse))
                .isLessThan(1e-20);
    }
}
