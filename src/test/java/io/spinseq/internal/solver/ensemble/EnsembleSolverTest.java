package io.spinseq.internal.solver.ensemble;

import static io.spinseq.internal.solver.Grids.AD9959;
import static io.spinseq.internal.solver.Grids.IDEAL;
import static io.spinseq.internal.solver.Grids.SHIFTER;
import static io.spinseq.internal.solver.ensemble.Requests.PAIR;
import static io.spinseq.internal.solver.ensemble.Requests.RABI;
import static io.spinseq.internal.solver.ensemble.Requests.ROBUST;
import static io.spinseq.internal.solver.ensemble.Requests.X;
import static io.spinseq.internal.solver.ensemble.Requests.exact;
import static io.spinseq.internal.solver.ensemble.Requests.integrated;
import static io.spinseq.internal.solver.ensemble.Requests.lasting;
import static io.spinseq.internal.solver.ensemble.Requests.over;
import static io.spinseq.internal.solver.ensemble.Requests.robust;
import static io.spinseq.internal.solver.ensemble.Requests.scanned;
import static io.spinseq.internal.solver.ensemble.Requests.solve;
import static io.spinseq.internal.solver.ensemble.Requests.target;
import static io.spinseq.internal.solver.ensemble.Requests.time;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.CancelledException;
import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.solver.Grids;
import io.spinseq.internal.solver.Search;
import io.spinseq.solver.Gates;
import io.spinseq.solver.Progress;
import io.spinseq.solver.Sign;
import io.spinseq.solver.SingleSpinSolver;
import io.spinseq.solver.Target;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Su2;
import io.spinseq.testing.Child;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnsembleSolverTest {
    @ParameterizedTest
    @CsvSource({
        "AD9959, 50.6, 1e-7",
        "SHIFTER, 51, 1e-8",
        "SMALL_OFFSETS, 50.8, 1e-7",
        "NO_OFFSETS, 50.8, 1e-7",
        "COARSE_OFFSETS, 50.7, 1e-6",
        "SLOW_DDS, 51, 1e-7",
        "FIVE_TICK_SEGMENTS, 52, 1e-7",
        "COARSE_TICK, 56, 1e-7",
        "FINE_TICK, 50.6, 1e-10",
        "EIGHT_BIT_DDS, 52, 1e-4",
        "FOUR_PHASE_BITS, 60, 1e-4"
    })
    void shouldFitAPairToTheDevice(Grids device, double mostMicroseconds, double mostInfidelity) {
        GateSolution solution = solve(PAIR, device.grid);

        device.assertPlayable(solution.schedule());
        assertThat(solution.schedule().seconds()).isBetween(49e-6, mostMicroseconds * 1.000001e-6);
        assertThat(integrated(PAIR, solution.schedule()))
                .isLessThan(mostInfidelity)
                .isCloseTo(solution.infidelity(), within(1e-12));
        assertThat(solution.coordinates().t()).isCloseTo(3.97248, within(1e-5));
    }

    @ParameterizedTest
    @EnumSource(names = {"AD9959", "SHIFTER", "NO_OFFSETS", "SLOW_DDS", "COARSE_OFFSETS", "FINE_TICK"})
    void shouldHoldTheToleranceAfterRoundingAndWithinThePhaseSlack(Grids device) {
        Schedule pulse = solve(ROBUST, device.grid).schedule();

        device.assertPlayable(pulse);
        assertThat(pulse.seconds()).isLessThanOrEqualTo(37.000001e-6);
        for (int side = -1; side <= 1; side++) {
            assertThat(scanned(ROBUST, pulse.shifted(side * device.grid.phaseSlackRad()), 801))
                    .isLessThanOrEqualTo(1e-4);
        }
    }

    @Test
    void shouldSearchWithTheDevicesOwnSegmentsWhenTheyAreLong() {
        Grid slow = new Grid(
                8e-9, 2500, AD9959.grid.phaseStepRad(), AD9959.grid.offsetStepHz(), 1e6, AD9959.grid.amplitudes());

        Schedule pulse = solve(PAIR, slow).schedule();

        assertThat(pulse.segments()).hasSize(2).allMatch(segment -> segment.seconds() >= 20e-6);
        assertThat(pulse.seconds()).isLessThan(51e-6);
        assertThat(integrated(PAIR, pulse)).isLessThan(1e-6);
    }

    @ParameterizedTest
    @CsvSource({"SMALL_OFFSETS, 25e3, 60", "FIVE_TICK_SEGMENTS, 100e3, 50", "COARSE_TICK, 60e3, 80", "AD9959, 400e3, 20"
    })
    void shouldCopeWithADeviceThatIsCoarseForTheSpins(Grids device, double rabiHz, double mostMicroseconds) {
        List<Su2> gates = Gates.random(8, 2);
        List<Target> targets = List.of(target(1, 0, gates.get(0)), target(-0.4, -1.5 * rabiHz / RABI, gates.get(1)));
        GateRequest request = new GateRequest(rabiHz, targets, PAIR.method(), null, null);

        Schedule pulse = solve(request, device.grid).schedule();

        device.assertPlayable(pulse);
        assertThat(integrated(request, pulse)).isLessThan(2e-6);
        assertThat(1e6 * pulse.seconds()).isLessThan(mostMicroseconds);
    }

    @Test
    void shouldFindTheProvenMinimumOfOneSpin() {
        for (Su2 gate : Gates.random(5, 4)) {
            Target target = new Target(target(0.8, 0.6, gate).spin(), gate, Sign.EXACT);

            Schedule pulse = solve(exact(target), IDEAL.grid).schedule();

            assertThat(pulse.seconds() / SingleSpinSolver.solve(RABI, target).seconds())
                    .isCloseTo(1, within(1e-4));
        }
    }

    @Test
    void shouldKeepExactSignsAndTakeLongerForIt() {
        // A plain 20 us pulse makes X and, on the spin that turns twice as fast, −I.
        Target first = new Target(target(1, 0, X).spin(), X, Sign.EXACT);
        Target second = target(2, 0, Su2.IDENTITY);
        GateRequest signed = exact(first, new Target(second.spin(), Su2.IDENTITY, Sign.EXACT));

        Schedule pulse = solve(signed, IDEAL.grid).schedule();

        assertThat(solve(exact(first, second), IDEAL.grid).schedule().seconds()).isCloseTo(20e-6, within(1e-9));
        assertThat(pulse.seconds()).isGreaterThan(25e-6);
        assertThat(integrated(signed, pulse)).isLessThan(1e-16);
    }

    @Test
    void shouldServeSixSpinsOfAnyCouplingAndDetuning() {
        List<Su2> gates = Gates.random(6, 5);
        GateRequest request = exact(
                target(1, -2, gates.get(0)),
                target(-0.7, -1, gates.get(1)),
                target(1.3, 0, gates.get(2)),
                target(0.9, 1, gates.get(3)),
                target(1.1, 2.5, gates.get(4)),
                target(0, 0, Su2.IDENTITY));

        assertThat(integrated(request, solve(request, IDEAL.grid).schedule())).isLessThan(1e-16);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 16})
    void shouldMakeOneGateExactOnSpinsThatAreNearlyAlike(int spins) {
        GateRequest request = exact(IntStream.range(0, spins)
                .mapToObj(i -> target(0.9 + 0.2 * i / (spins - 1), 0, X))
                .toArray(Target[]::new));

        GateSolution solution = solve(request, IDEAL.grid);

        assertThat(integrated(request, solution.schedule())).isLessThan(1e-10);
        assertThat(time(solution)).isLessThan(14);
    }

    @Test
    void shouldFollowAFarDetunedSpinWithAnOffsetAtNoCost() {
        GateRequest far = over(exact(target(1, 40, X)), 0.1, 0, 1e-2);

        GateSolution solution = solve(far, AD9959.grid);

        assertThat(scanned(far, solution.schedule(), 401)).isLessThanOrEqualTo(1e-2);
        assertThat(time(solution)).isCloseTo(time(solve(robust(X, 0.1, 0, 1e-2), AD9959.grid)), within(0.05));
    }

    @Test
    void shouldMakeEverySpinRobust() {
        GateRequest request = over(PAIR, 0.02, 0, 3e-3);

        GateSolution solution = solve(request, IDEAL.grid);

        assertThat(scanned(request, solution.schedule(), 401)).isLessThanOrEqualTo(3e-3);
        assertThat(solution.coordinates()).isNull();
    }

    @Test
    void shouldSpendALooseToleranceAndStillRespectItsLowerBound() {
        GateSolution solution = solve(robust(X, 0.01, 0, 1e-2), IDEAL.grid);

        // The weakest spin must turn to within the tolerance of 180°, and a plain pulse does that soonest.
        double least = (Math.PI / 2 - Math.asin(0.1)) / 0.99;
        assertThat(Math.PI * RABI * solution.lowerBoundSeconds()).isCloseTo(least, within(1e-9));
        assertThat(time(solution)).isBetween(least, 1.001 * least);
    }

    @Test
    void shouldPlayNothingWhenThatMeetsTheTolerance() {
        assertThat(solve(robust(Su2.rotation(1, 0, 0, 0.01), 0.1, 0.1, 1e-4), IDEAL.grid)
                        .schedule())
                .isEqualTo(Schedule.EMPTY);
    }

    @ParameterizedTest
    @EnumSource(names = {"IDEAL", "AD9959", "SHIFTER", "NO_OFFSETS", "FINE_TICK"})
    void shouldMakeThePairExactlyInAGivenLengthThatIsEnough(Grids device) {
        GateSolution solution = solve(lasting(PAIR, 61e-6), device.grid);

        device.assertPlayable(solution.schedule());
        assertThat(solution.schedule().seconds()).isCloseTo(61e-6, within(1e-15));
        assertThat(integrated(PAIR, solution.schedule())).isLessThan(device == IDEAL ? 1e-16 : 2e-7);
        assertThat(solution.claim()).isEqualTo(GateSolution.Claim.GIVEN_LENGTH);
    }

    @Test
    void shouldGoAsFarAsItCanInAGivenLengthThatIsTooShort() {
        GateSolution solution = solve(lasting(exact(target(1, 0, X)), 12e-6), IDEAL.grid);

        assertThat(solution.infidelity()).isCloseTo(Math.pow(Math.cos(Math.PI * RABI * 12e-6), 2), within(1e-7));
        assertThat(solution.schedule().segments()).hasSize(1);
        assertThat(solution.lowerBoundSeconds()).isCloseTo(20e-6, within(1e-15));
    }

    @Test
    void shouldReachTheToleranceInTheLengthThatTheToleranceGives() {
        GateRequest request = lasting(over(ROBUST, 0.1, 0, 1e-3), 2.76818 / (Math.PI * RABI));

        assertThat(scanned(request, solve(request, IDEAL.grid).schedule(), 801)).isBetween(0.97e-4, 1.005e-4);
    }

    @Test
    void shouldGiveTheSamePulseOnAnyNumberOfThreadsAndAnotherForAnotherSeed() {
        for (GateRequest request : List.of(PAIR, ROBUST, lasting(PAIR, 40e-6))) {
            GateSolution alone = EnsembleSolver.solve(request, AD9959.grid, new Search(1, 7, 1, null, Progress.NONE));

            assertThat(EnsembleSolver.solve(request, AD9959.grid, new Search(1, 7, 5, null, Progress.NONE)))
                    .isEqualTo(alone);
            assertThat(solve(request, AD9959.grid)).isNotEqualTo(alone);
        }
    }

    @Test
    void shouldReportProgressThatRisesToTheEnd() {
        List<Double> fractions = new ArrayList<>();
        Progress listener = (task, done, total) -> {
            assertThat(task).isEqualTo("Solving a gate on 2 spins");
            fractions.add((double) done / (double) total);
        };

        EnsembleSolver.solve(PAIR, IDEAL.grid, new Search(1, 0, 2, null, listener));

        assertThat(fractions)
                .hasSizeGreaterThan(5)
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(0.0)
                .endsWith(1.0);
    }

    @Test
    void shouldStopAllItsThreadsWhenInterrupted() {
        Thread caller = Thread.currentThread();
        Set<Thread> workers = ConcurrentHashMap.newKeySet();
        Progress interrupter = (task, done, total) -> {
            if (!Thread.currentThread().equals(caller) && workers.add(Thread.currentThread())) {
                caller.interrupt();
            }
        };
        Search lengthy = new Search(20, 0, 1, null, interrupter);

        assertThatThrownBy(() -> EnsembleSolver.solve(robust(X, 0.1, 0.5, 1e-3), IDEAL.grid, lengthy))
                .isInstanceOf(CancelledException.class);
        assertThat(Thread.interrupted()).isTrue();
        Child.await("the workers' end", () -> workers.stream().noneMatch(Thread::isAlive));
    }

    private static void assertRefused(GateRequest request, Grids device, String cause, String infidelity) {
        assertThatThrownBy(() -> solve(request, device.grid))
                .isInstanceOf(CannotMeetException.class)
                .hasMessageStartingWith(cause + ". The best pulse reached lasts ")
                .hasMessageContaining(" and has a worst infidelity of " + infidelity);
    }

    @Test
    void shouldRefuseTwinsWithDifferentGates() {
        assertRefused(
                exact(target(1, 0, X), target(1, 0, Su2.IDENTITY)),
                IDEAL,
                "spins 'c1.0' and 'c1.0' have the same coupling and detuning, so no pulse gives them these different gates",
                "5.00e-01");
        assertRefused(
                exact(target(1, 0, Gate.SX.su2()), target(-1, 0, Gate.SX.su2())),
                IDEAL,
                "spins 'c1.0' and 'c-1.0' have opposite couplings and the same detuning, so no pulse gives them these different gates",
                "5.00e-01");
        assertRefused(
                over(exact(target(1, 0, X), target(0.9, 0, Su2.IDENTITY)), 0.1, 0, 1e-3),
                IDEAL,
                "spins 'c1.0' and 'c0.9' cannot be told apart within the robust ranges, so no pulse gives them these different gates",
                "5.");
    }

    @Test
    void shouldRefuseSpinsThatAreTooAlikeToSearch() {
        assertRefused(
                exact(target(1, 0, X), target(0.9999, 0, Su2.IDENTITY)),
                IDEAL,
                "the spins are so alike, or one so weakly coupled, that these gates take at least 200 ms, and the search stops at 19.556959 ms",
                "4.9");
    }

    @Test
    void shouldRefuseABoxThatIncludesZeroAmplitude() {
        String cause = "an amplitude range of 100 % includes zero amplitude, at which no pulse acts on the spin";
        assertRefused(robust(Gate.SX.su2(), 1, 0, 1e-3), IDEAL, cause, "5.0");
        assertRefused(robust(Gate.S.su2(), 1, 0, 1e-3), IDEAL, cause, "5.0");
    }

    @Test
    void shouldRefuseAToleranceBelowTheDevicesRounding() {
        assertRefused(
                robust(X, 0.01, 0, 1e-9),
                SHIFTER,
                "the tolerance of 1.00e-09 is below the device's rounding: its phase moves in steps of 0.021972656 deg, which alone can cost this gate 3.68e-08",
                "");
    }

    @Test
    void shouldRefuseALengthThatIsTooShortForTheTolerance() {
        assertRefused(
                lasting(robust(X, 0.1, 0, 1e-4), 20e-6),
                IDEAL,
                "no pulse of this length was found within an infidelity of 1.00e-04; allow more time or more error",
                "2.45e-02");
    }

    @Test
    void shouldRefuseLengthsThatCannotBePlayedOrSearched() {
        assertThatThrownBy(() -> solve(lasting(PAIR, 3e-6), AD9959.grid))
                .isInstanceOf(CannotMeetException.class)
                .hasMessage("a duration of 3 us is below the device's shortest segment, 4 us");
        assertThatThrownBy(() -> solve(lasting(PAIR, 1), AD9959.grid))
                .isInstanceOf(CannotMeetException.class)
                .hasMessage("the duration is too long to search; for these spins the most is 13.037973 ms");
        assertThatThrownBy(() -> solve(robust(X, 0.5, 1e6, 1e-4), AD9959.grid))
                .isInstanceOf(CannotMeetException.class)
                .hasMessageStartingWith("the request is too large to search");
    }

    @Test
    void shouldRejectABoxThatMakesNoSense() {
        assertThatThrownBy(() -> solve(robust(X, -0.1, 0, 1e-4), IDEAL.grid))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("a robust gate's ranges must be finite and not negative");
        assertThatThrownBy(() -> solve(robust(X, 0.1, 0, 0), IDEAL.grid))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("a robust gate's infidelity must be between 0 and 1, not 0");
    }
}
