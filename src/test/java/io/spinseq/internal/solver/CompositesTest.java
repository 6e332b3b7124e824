package io.spinseq.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spinseq.error.CannotMeetException;
import io.spinseq.solver.Gates;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CompositesTest {
    private static final double RABI = 25e3;
    private static final Target X = new Target(Spin.single(0), Gate.X.su2(), Sign.FREE);

    private final GateSolver solver = new GateSolver(Search.defaults());

    private static Target rotation(double degrees, Sign sign) {
        return new Target(Spin.single(0), Su2.rotation(-1, 2, 0, Math.toRadians(degrees)), sign);
    }

    private Schedule pulse(Method method, Target target, Grids device) {
        Schedule pulse = solver.solve(new GateRequest(RABI, List.of(target), method, null, null), device.grid)
                .schedule();
        device.assertPlayable(pulse);
        return pulse;
    }

    @ParameterizedTest
    @CsvSource({"BB1, 0.1, 0, 9.24e-6, 5", "CORPSE, 0, 0.1, 1.04e-5, 4.3333", "KNILL, 0.1, 0.1, 4.86e-3, 5"})
    void shouldReachThePublishedErrorsOfAnXGate(
            Method method, double amplitude, double detuning, double worst, double areaOverPi) {
        Robustness box = new Robustness(amplitude, detuning * RABI, 1);
        GateSolution solution = solver.solve(new GateRequest(RABI, List.of(X), method, box, null), Grids.IDEAL.grid);
        assertThat(solution.infidelity()).isCloseTo(worst, withinPercentage(0.5));
        assertThat(solution.schedule().seconds() * 2 * RABI).isCloseTo(areaOverPi, within(1e-4));
        assertThat(solution.lowerBoundSeconds()).isCloseTo(20e-6, within(1e-15));
    }

    /** Doubling a small error multiplies the infidelity by two to the power of its order; a plain pulse has 2. */
    @ParameterizedTest
    @CsvSource({
        "BB1, -70, 1, 0, 6", "BB1, 180, 1, 0, 6", "SK1, 110, 1, 0, 4", "SCROFULOUS, -50, 1, 0, 4",
        "SCROFULOUS, 180, 1, 0, 4", "CORPSE, 90, 0, 1, 4", "KNILL, 180, 1, 0, 4", "KNILL, -180, 0, 1, 4",
        "CORPSE, 90, 1, 0, 2", "BB1, 90, 0, 1, 2"
    })
    void shouldSuppressErrorsToTheirOrder(Method method, double degrees, double amplitude, double detuning, int order) {
        Target target = rotation(degrees, Sign.FREE);
        Schedule pulse = pulse(method, target, Grids.IDEAL);
        double[] infidelity = new double[2];
        for (int k = 0; k < 2; k++) {
            double error = (method == Method.BB1 ? 0.01 : 0.003) * (k + 1);
            Spin spin = new Spin("a", 1 + amplitude * error, detuning * error * RABI);
            infidelity[k] = target.gate().infidelity(LabFrame.propagator(pulse, RABI, spin));
        }
        assertThat(Math.log(infidelity[1] / infidelity[0]) / Math.log(2)).isCloseTo(order, within(0.25));
    }

    @ParameterizedTest
    @CsvSource({"IDEAL, 1e-10", "AD9959, 4e-7", "SHIFTER, 4e-7", "ON_OFF_DDS, 4e-7", "EIGHT_BIT_DDS, 2e-5"})
    void shouldMakeRotationsOfAnyAngleAndSignOnADevice(Grids device, double infidelity) {
        for (Method method : List.of(Method.BB1, Method.SK1, Method.CORPSE, Method.SCROFULOUS, Method.KNILL)) {
            for (double degrees : new double[] {1e-4, -0.5, 7, -90, 133, 180, -180, 200, -300, 360, 540}) {
                for (Sign sign : Sign.values()) {
                    boolean halfTurn = Math.abs(degrees) % 360 == 180;
                    boolean beyond = sign == Sign.EXACT && !halfTurn && (method == Method.SCROFULOUS);
                    if ((method != Method.KNILL || halfTurn) && !beyond) {
                        Target target = rotation(degrees, sign);
                        Su2 made = pulse(method, target, device).propagator(RABI, target.spin());
                        assertThat(Gates.distance(target, made))
                                .as("%s %s %s", method, degrees, sign)
                                .isLessThan(Math.sqrt(infidelity));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AD9959", "SHIFTER", "FIVE_TICK_SEGMENTS"})
    void shouldStayRobustAfterRounding(Grids device) {
        Target target = rotation(77, Sign.FREE);
        Schedule pulse = pulse(Method.BB1, target, device);
        assertThat(target.gate().infidelity(pulse.propagator(RABI, new Spin("a", 1.05, 0))))
                .isLessThan(2e-5);
    }

    @Test
    void shouldPlayKnillsPhasesAsPublished() {
        assertThat(pulse(Method.KNILL, X, Grids.IDEAL).segments())
                .extracting(segment -> Math.round(Math.toDegrees(segment.phaseRad())))
                .containsExactly(60L, 30L, 120L, 30L, 60L);
    }

    @Test
    void shouldServeSeveralSpinsFromTheMiddleOfThem() {
        List<Target> targets = List.of(
                new Target(new Spin("a", 1.8, 0), X.gate(), Sign.FREE),
                new Target(new Spin("b", 2.2, 0), X.gate(), Sign.FREE));
        GateSolution solution = solver.solve(new GateRequest(RABI, targets, Method.BB1, null, null), Grids.IDEAL.grid);
        assertThat(solution.infidelity()).isCloseTo(9.24e-6, withinPercentage(0.5));
        assertRefused(
                new GateRequest(RABI, targets, Method.EULER, null, null),
                "euler reaches a worst infidelity of 2.45e-02 on these spins, above 1.00e-03;"
                        + " method optimal searches for a pulse that does better");
    }

    @Test
    void shouldRefuseWhatACompositeCannotMake() {
        assertRefused(
                Method.BB1,
                new Target(Spin.single(0), Gate.H.su2(), Sign.FREE),
                "bb1 makes only rotations about an axis in the x-y plane, and this gate is not one");
        assertRefused(Method.KNILL, rotation(90, Sign.FREE), "knill makes only rotations by 180 deg, not 90 deg");
        assertRefused(
                Method.SCROFULOUS,
                rotation(300, Sign.EXACT),
                "scrofulous makes this rotation only with the opposite sign; leave the sign free, or use bb1");
        assertRefused(
                Method.CORPSE,
                new Target(Spin.single(2e3), X.gate(), Sign.FREE),
                "corpse is for a spin on resonance, not one detuned by 2 kHz; move the carrier, or use method optimal");
        assertRefused(
                new GateRequest(RABI, List.of(X), Method.SK1, null, 1e-3),
                "sk1 has a length of its own; a duration needs method optimal");
        assertRefused(
                new GateRequest(RABI, List.of(X, rotation(90, Sign.FREE)), Method.SK1, null, null),
                "sk1 gives every spin the same gate; different gates need method optimal");
        assertRefused(
                new GateRequest(RABI, List.of(X), Method.BB1, new Robustness(0.1, 0, 1e-6), null),
                "bb1 reaches a worst infidelity of 9.24e-06 over the box, above 1.00e-06;"
                        + " method optimal searches for a pulse that does better");
    }

    private void assertRefused(Method method, Target target, String message) {
        assertRefused(new GateRequest(RABI, List.of(target), method, null, null), message);
    }

    private void assertRefused(GateRequest request, String message) {
        assertThatThrownBy(() -> solver.solve(request, Grids.IDEAL.grid))
                .isInstanceOf(CannotMeetException.class)
                .hasMessage(message);
    }
}
