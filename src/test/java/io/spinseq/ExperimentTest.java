package io.spinseq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.CancelledException;
import io.spinseq.error.CannotMeetException;
import io.spinseq.error.DeviceException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Spin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentTest {
    private static final String RAMSEY = """
            drive: {carrier: 10 MHz, rabi: 25 MHz}
            parameters: {tau: 1 ms}
            sample: {detuning: 125 Hz}
            steps: [{gate: sx}, {delay: tau}, {gate: sx}]
            """;

    @TempDir
    Path folder;

    @Test
    void shouldDryRunWithTheParametersGivenAndLeaveTheOriginalAlone() {
        Experiment ramsey = Experiment.parse(RAMSEY);
        RunResult longer = ramsey.withParameter("tau", "3 ms").dryRun();

        assertThat(longer.finalState().z()).isCloseTo(-Math.cos(3 * Math.PI / 4), within(1e-4));
        assertThat(ramsey.dryRun().finalState().z()).isCloseTo(-Math.cos(Math.PI / 4), within(1e-4));
        assertThat(longer.link().frames()).isPositive();
    }

    @Test
    void shouldGiveEachGatesPulse() {
        Plan plan = Experiment.load(Path.of("config/sequences/gates.yaml"))
                .withDevice("ad9959")
                .check();

        Plan.Pulse hadamard = plan.gates().get(0);
        assertThat(plan.gates()).extracting(Plan.Pulse::step).containsExactly(0, 1, 2, 4, 5);
        assertThat(hadamard.provenMinimal()).isTrue();
        assertThat(hadamard.schedule().seconds() - hadamard.lowerBoundSeconds()).isBetween(-8e-9, 8e-9);
        assertThat(Gate.H.su2().infidelity(hadamard.schedule().propagator(hadamard.rabiHz(), Spin.single(0))))
                .isLessThan(2e-7);
    }

    @Test
    void shouldPlayAndExportACircuit() throws IOException {
        Path circuit =
                Files.writeString(folder.resolve("c.qasm"), "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[1]; x q[0];");
        Experiment flip = Experiment.loadQasm(circuit, 25e3, 10e6);
        flip.export("segments", folder.resolve("x.csv"));

        assertThat(flip.dryRun().finalState().z()).isCloseTo(-1, within(1e-12));
        assertThat(Files.readAllLines(folder.resolve("x.csv")))
                .hasSize(2)
                .last()
                .asString()
                .startsWith("0,0,0.00002");
    }

    @Test
    void shouldThrowTheExceptionOfEachExitStatus() {
        Experiment ramsey = Experiment.parse(RAMSEY);

        assertThatThrownBy(() -> ramsey.withParameter("tau", "3").check()).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> ramsey.withParameter("tau", "1e8 s").check()).isInstanceOf(CannotMeetException.class);
        assertThatThrownBy(() -> ramsey.run(folder.resolve("no-port").toString()))
                .isInstanceOf(DeviceException.class);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(ramsey::dryRun).isInstanceOf(CancelledException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
