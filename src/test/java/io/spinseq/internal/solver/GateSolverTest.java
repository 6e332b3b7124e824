package io.spinseq.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.CancelledException;
import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.solver.GateSolution.Claim;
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
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GateSolverTest {
    private static final double RABI = 25e3;

    private final GateSolver solver = new GateSolver(Search.defaults());

    private static GateRequest request(Su2 gate, double detuningHz, Sign sign) {
        return new GateRequest(
                RABI, List.of(new Target(Spin.single(detuningHz), gate, sign)), Method.OPTIMAL, null, null);
    }

    private static List<Su2> gates(int random) {
        List<Su2> gates = new ArrayList<>(Gates.random(11, random));
        gates.addAll(Gates.awkward());
        return gates;
    }

    /** Solves, and checks the pulse against the device, and against the gate with its sign. */
    private GateSolution solve(GateRequest request, Grids device, double infidelity) {
        GateSolution solution = solver.solve(request, device.grid);
        device.assertPlayable(solution.schedule());
        assertThat(solution.infidelity()).isCloseTo(request.infidelity(solution.schedule()), within(1e-15));
        for (Target target : request.targets()) {
            double distance = Gates.distance(target, solution.schedule().propagator(request.rabiHz(), target.spin()));
            assertThat(distance * distance).as("%s", target).isLessThan(infidelity);
        }
        return solution;
    }

    private static double withSlack(GateRequest request, Schedule pulse, Grid grid) {
        return Math.max(
                request.infidelity(pulse.shifted(grid.phaseSlackRad())),
                request.infidelity(pulse.shifted(-grid.phaseSlackRad())));
    }

    @ParameterizedTest
    @CsvSource({
        "IDEAL, 0, 1e-10, 0",
        "IDEAL, -40e3, 1e-10, 0",
        "AD9959, 0, 2e-7, 0",
        "AD9959, 30e3, 2e-7, 0",
        "AD9959, -2.5e6, 2e-7, 5"
    })
    void shouldPlayOneSegmentOnADds(Grids device, double detuningHz, double infidelity, int exceptions) {
        int split = 0;
        for (Su2 gate : gates(600)) {
            for (Sign sign : Sign.values()) {
                GateRequest request = request(gate, detuningHz, sign);
                GateSolution solution = solve(request, device, infidelity);
                split += solution.schedule().segments().size() > 1 ? 1 : 0;
                assertThat(withSlack(request, solution.schedule(), device.grid)).isLessThan(infidelity);
                if (detuningHz == 0 && solution.lowerBoundSeconds() > 4e-6) {
                    assertThat(solution.schedule().seconds())
                            .isCloseTo(solution.lowerBoundSeconds(), within(device.grid.tickSeconds()));
                    assertThat(solution.claim()).isEqualTo(Claim.PROVEN_MINIMAL);
                }
            }
        }
        assertThat(split).isLessThanOrEqualTo(exceptions);
    }

    @Test
    void shouldMostlyKeepOneSegmentWhenTheOffsetWordIsWhatRounds() {
        int lone = 0;
        double excess = 0;
        for (Su2 gate : Gates.random(12, 100)) {
            GateRequest slow = new GateRequest(
                    100, List.of(new Target(Spin.single(0), gate, Sign.FREE)), Method.OPTIMAL, null, null);
            GateSolution solution = solve(slow, Grids.AD9959, 2e-7);
            lone += solution.schedule().segments().size() == 1 ? 1 : 0;
            excess += solution.schedule().seconds() / solution.lowerBoundSeconds() - 1;
        }
        assertThat(lone).isGreaterThan(95);
        assertThat(excess / 100).isLessThan(0.005);
    }

    @Test
    void shouldStretchAShortGateAtALowerAmplitude() {
        GateSolution solution =
                solve(request(Su2.rotation(1, 0, 0, Math.toRadians(9)), 0, Sign.FREE), Grids.AD9959, 1e-7);
        assertThat(solution.schedule().seconds()).isCloseTo(4e-6, within(1e-15));
        assertThat(solution.schedule().segments().get(0).amplitude()).isEqualTo(256 / 1023.0);
        assertThat(solution.claim()).isEqualTo(Claim.DEVICE_LIMITED);
    }

    @Test
    void shouldRoundTheMinimumUpToATickWithPhaseSteps() {
        int random = 1000;
        List<Su2> gates = gates(random);
        int shortest = 0;
        for (int i = 0; i < gates.size(); i++) {
            GateRequest request = request(gates.get(i), 0, i % 2 == 0 ? Sign.FREE : Sign.EXACT);
            GateSolution solution = solve(request, Grids.SHIFTER, 1e-7);
            assertThat(withSlack(request, solution.schedule(), Grids.SHIFTER.grid))
                    .isLessThan(1e-7);
            double beyond =
                    Math.rint(solution.schedule().seconds() * 1e6) - Math.ceil(solution.lowerBoundSeconds() * 1e6);
            assertThat(beyond).as("%s", request).isLessThanOrEqualTo(3);
            shortest += i < random && beyond <= 0 ? 1 : 0;
        }
        assertThat(shortest).isGreaterThan(random * 97 / 100);
    }

    @ParameterizedTest
    @CsvSource({
        "ON_OFF_DDS, 2e-7, 12", "SMALL_OFFSETS, 2e-7, 9", "NO_OFFSETS, 1e-7, 16", "COARSE_OFFSETS, 2e-7, 5",
        "SLOW_DDS, 2e-7, 4", "FIVE_TICK_SEGMENTS, 1e-7, 20", "COARSE_TICK, 1e-7, 28", "FINE_TICK, 1e-8, 0.01",
        "FOUR_PHASE_BITS, 2e-5, 9", "FIVE_BIT_DDS, 2e-5, 6", "QUADRATURE, 2e-5, 35"
    })
    void shouldMakeEveryGateALittleSlowerOnALimitedDevice(Grids device, double infidelity, double microseconds) {
        List<Su2> gates = gates(20);
        for (int i = 0; i < gates.size(); i += device == Grids.QUADRATURE ? 5 : 1) {
            Sign sign = i % 3 == 0 ? Sign.EXACT : Sign.FREE;
            GateSolution resonant = solve(request(gates.get(i), 0, sign), device, infidelity);
            assertThat(resonant.schedule().seconds() - resonant.lowerBoundSeconds())
                    .as("%s", gates.get(i))
                    .isLessThan(microseconds * 1e-6);
            solve(request(gates.get(i), i % 2 == 0 ? 18e3 : -45e3, sign), device, infidelity);
        }
    }

    @ParameterizedTest
    @EnumSource(Grids.class)
    void shouldMakeTheGateUnderTheLaboratoryHamiltonian(Grids device) {
        for (Method method : List.of(Method.OPTIMAL, Method.EULER)) {
            for (Su2 gate : Gates.random(13, 2)) {
                Target target = new Target(new Spin("a", 0.8, gate.x() > 0 ? 0 : -9e3), gate, Sign.EXACT);
                double allowed = device.grid.phaseStepRad() > 0.01 ? 3e-5 : 3e-7;
                GateSolution solution =
                        solve(new GateRequest(RABI, List.of(target), method, null, null), device, allowed);
                assertThat(Gates.distance(target, LabFrame.propagator(solution.schedule(), RABI, target.spin())))
                        .isLessThan(Math.sqrt(allowed));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"IDEAL, 1e-10", "AD9959, 2e-7", "SHIFTER, 1e-7", "ON_OFF_DDS, 2e-7"})
    void shouldMakeTheShortPiecesOfAnEulerSequence(Grids device, double infidelity) {
        for (Su2 gate : gates(40)) {
            GateRequest optimal = request(gate, 0, Sign.FREE);
            GateRequest euler = new GateRequest(RABI, optimal.targets(), Method.EULER, null, null);
            GateSolution solution = solve(euler, device, infidelity);
            assertThat(solution.claim()).isEqualTo(Claim.RECIPE);
            if (device == Grids.IDEAL && solution.schedule().seconds() > 1e-9) {
                assertThat(solution.schedule().seconds()).isCloseTo(GateSolver.eulerSeconds(optimal), within(3e-12));
            }
        }
    }

    @Test
    void shouldNotLeaveALeadThatACoarsePhaseWordCannotTakeBack() {
        Schedule pulse = solve(request(Gate.H.su2(), 0, Sign.FREE), Grids.FIVE_BIT_DDS, 1e-5)
                .schedule();
        assertThat(pulse.segments()).allMatch(segment -> segment.offsetHz() == 0);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void shouldTakeNoTimeForTheIdentity(Method method) {
        Target turn = new Target(Spin.single(7e3), Su2.rotationZ(2 * Math.PI), Sign.FREE);
        GateRequest request = new GateRequest(RABI, List.of(turn), method, new Robustness(0.1, 1e3, 1e-6), null);
        assertThat(solver.solve(request, Grids.AD9959.grid).schedule()).isEqualTo(Schedule.EMPTY);
        assertThat(GateSolver.eulerSeconds(request)).isZero();
    }

    @Test
    void shouldSolveTwinSpinsAsOneAndKeepTheExactSign() {
        Su2 gate = Su2.rotation(1, 0, 0, 1.5 * Math.PI);
        List<Target> twins = List.of(
                new Target(new Spin("a", 2, 0), gate.negated(), Sign.FREE),
                new Target(new Spin("b", 2, 0), gate, Sign.EXACT));
        GateSolution solution = solve(new GateRequest(RABI, twins, Method.OPTIMAL, null, null), Grids.IDEAL, 1e-20);
        assertThat(solution.schedule().seconds()).isCloseTo(15e-6, within(1e-15));
        assertThat(solution.claim()).isEqualTo(Claim.PROVEN_MINIMAL);
    }

    @ParameterizedTest
    @CsvSource({"IDEAL, 0, 1e-12", "IDEAL, 6e3, 1e-12", "AD9959, 6e3, 2e-7", "SHIFTER, 0, 1e-7", "SHIFTER, 6e3, 1e-7"})
    void shouldMakeAGateExactlyInAGivenLongerTime(Grids device, double detuningHz, double infidelity) {
        for (Gate gate : Gate.values()) {
            for (double seconds : new double[] {48e-6, 400e-6}) {
                List<Target> targets =
                        request(gate.su2(), detuningHz, Sign.FREE).targets();
                GateSolution solution =
                        solve(new GateRequest(RABI, targets, Method.OPTIMAL, null, seconds), device, infidelity);
                assertThat(solution.schedule().seconds()).isCloseTo(seconds, within(1e-15));
                assertThat(solution.claim()).isEqualTo(Claim.GIVEN_LENGTH);
            }
        }
    }

    @Test
    void shouldSolveAGateOnceAndGiveTheSamePulseAfterForgettingIt() {
        GateSolution first = solver.solve(request(Gate.H.su2(), 0, Sign.FREE), Grids.SHIFTER.grid);
        assertThat(solver.solve(request(Gate.H.su2(), 0, Sign.FREE), Grids.SHIFTER.grid))
                .isSameAs(first);
        assertThat(solver.solve(request(Gate.H.su2(), 0, Sign.FREE), Grids.AD9959.grid))
                .isNotEqualTo(first);
        for (Su2 gate : Gates.random(14, 5000)) {
            solver.solve(request(gate, 0, Sign.FREE), Grids.IDEAL.grid);
        }
        assertThat(solver.solve(request(Gate.H.su2(), 0, Sign.FREE), Grids.SHIFTER.grid))
                .isNotSameAs(first)
                .isEqualTo(first);
    }

    @Test
    void shouldRefuseADeviceWhoseEveryTickIsAWholeTurn() {
        Grid grid = new Grid(40e-6, 1, Math.PI / 8192, 0, 0, new Grid.EvenAmplitudes(1));
        assertThatThrownBy(() -> solver.solve(request(Gate.SX.su2(), 0, Sign.FREE), grid))
                .isInstanceOf(CannotMeetException.class)
                .hasMessage("the device is too coarse for this gate: the best pulse found has infidelity 5.00e-01,"
                        + " above 1.00e-04. Its shortest segment, 40 us, turns the spin by 360 deg, and its phase moves"
                        + " in steps of 0.021972656 deg");
    }

    @Test
    void shouldRefuseADetuningThatPhaseStepsCannotFollow() {
        assertThatThrownBy(() -> solver.solve(request(Gate.X.su2(), 1e6, Sign.FREE), Grids.SHIFTER.grid))
                .isInstanceOf(CannotMeetException.class)
                .hasMessageEndingWith("; its offsets cannot follow a detuning of 1 MHz");
    }

    @Test
    void shouldRefuseAPulseOfMoreTicksThanCanBeCounted() {
        GateRequest request =
                new GateRequest(1e-9, request(Gate.X.su2(), 0, Sign.FREE).targets(), Method.OPTIMAL, null, null);
        assertThatThrownBy(() -> solver.solve(request, Grids.IDEAL.grid))
                .isInstanceOf(CannotMeetException.class)
                .hasMessage("a pulse of 500000000 s is too long to count in ticks of 1 ps");
    }

    @Test
    void shouldStopFittingWhenInterrupted() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> solver.solve(request(Gate.H.su2(), 0, Sign.FREE), Grids.SHIFTER.grid))
                    .isInstanceOf(CancelledException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
