package io.spinseq.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.solver.TwoSpinSolver.Ascent;
import io.spinseq.solver.TwoSpinSolver.Gates;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TwoSpinSolverTest {
    private static final TwoSpinCoordinates EXAMPLE = new TwoSpinCoordinates(0, -2, 0, 2, 3, 3);
    private static final Gates EXAMPLE_GATES = new Gates(
            new Su2(0.1601741490209646, 0.7962469588715424, -0.5727078976020304, 0.1110886425225011),
            new Su2(-0.1641252134674125, -0.5312008077304942, 0.2676951167326497, 0.7869103765030920));

    private final TwoSpinSolver solver = new TwoSpinSolver(0.5, 1.5);

    private static void assertSame(Gates made, Gates wanted, double infidelity) {
        assertThat(made.first().infidelity(wanted.first())).isLessThan(infidelity);
        assertThat(made.second().infidelity(wanted.second())).isLessThan(infidelity);
    }

    private static double[] numbers(TwoSpinCoordinates at) {
        return new double[] {at.phi0(), at.slope0(), at.curvature0(), at.a(), at.b(), at.t()};
    }

    @Test
    void shouldMakeThePapersExample() {
        Gates made = solver.forward(EXAMPLE);

        assertSame(made, EXAMPLE_GATES, 1e-24);
        assertThat(made.first().overlap(EXAMPLE_GATES.first()) + made.second().overlap(EXAMPLE_GATES.second()))
                .isCloseTo(2, within(1e-12));
        assertThat(TwoSpinSolver.phases(EXAMPLE, 3, 0)).containsExactly(new double[] {-1.0842917335, 0}, within(1e-10));
    }

    @Test
    void shouldMakeALinearRampAtAFixedPointOfTheEquation() {
        // At a Rabi rate of 1/π a second is the paper's unit of time.
        Segment ramp = new Segment(2.5, 1, 0.4 + Math.PI, 2 / (2 * Math.PI));
        Gates wanted = new Gates(
                ramp.propagator(1 / Math.PI, new Spin("", 0.5, 0)), ramp.propagator(1 / Math.PI, new Spin("", 1.5, 0)));

        assertSame(solver.forward(new TwoSpinCoordinates(0.4, 2, 0, -6, 1, 2.5)), wanted, 1e-24);
    }

    @Test
    void shouldRecoverTheExamplesCoordinatesFromItsGates() {
        assertThat(numbers(solver.inverse(EXAMPLE_GATES, Sign.EXACT))).containsExactly(numbers(EXAMPLE), within(1e-7));
    }

    @Test
    void shouldFindTheShorterRootWhereTheExampleIsOnlyAnExtremal() {
        TwoSpinSolver other = new TwoSpinSolver(1, 3);
        Gates gates = other.forward(EXAMPLE);

        TwoSpinCoordinates shortest = other.inverse(gates, Sign.EXACT);

        assertThat(shortest.t()).isCloseTo(2.841, within(1e-3));
        assertSame(other.forward(shortest), gates, 1e-10);
    }

    @Test
    void shouldInvertRandomPairsAndNeverBeSlowerWithFreeSigns() {
        List<Su2> random = io.spinseq.solver.Gates.random(9, 12);
        for (int i = 0; i < random.size(); i += 2) {
            TwoSpinSolver pair = new TwoSpinSolver(1, (0.3 + 0.04 * i) * (i == 4 ? -1 : 1));
            Gates gates = new Gates(random.get(i), random.get(i + 1));

            TwoSpinCoordinates free = pair.inverse(gates, Sign.FREE);
            TwoSpinCoordinates exact = pair.inverse(gates, Sign.EXACT);

            assertSame(pair.forward(free), gates, 1e-10);
            assertThat(pair.forward(exact).first().overlap(gates.first())).isCloseTo(1, within(1e-10));
            assertThat(pair.forward(exact).second().overlap(gates.second())).isCloseTo(1, within(1e-10));
            assertThat(free.t()).isLessThanOrEqualTo(exact.t() + 1e-6);
        }
    }

    @Test
    void shouldInvertAPlainPulseAndNoPulse() {
        Gates plain = new Gates(Gate.SX.su2(), Su2.rotation(1, 0, 0, 1.5 * Math.PI));

        assertThat(solver.inverse(plain, Sign.EXACT).t()).isCloseTo(Math.PI / 2, within(1e-5));
        assertThat(solver.inverse(new Gates(Su2.IDENTITY, Su2.IDENTITY), Sign.EXACT)
                        .t())
                .isZero();
    }

    @Test
    void shouldFirstReachFullFidelityAtThePapersTime() {
        double last = -1;
        for (double t : new double[] {1, 1.5, 2, 2.5, 2.8, 2.9, 2.98}) {
            double fidelity = solver.ascend(EXAMPLE_GATES, t, 50).fidelity();
            assertThat(fidelity).as("t = %s", t).isGreaterThan(last).isLessThan(1 - 5e-5);
            last = fidelity;
        }
        // Fifty steps in place of a smooth phase cost 0.02 % in time.
        assertThat(solver.ascend(EXAMPLE_GATES, 3, 50).fidelity()).isGreaterThan(1 - 1e-7);
        assertThat(solver.ascend(EXAMPLE_GATES, 3.002, 50).fidelity()).isGreaterThan(1 - 1e-14);
    }

    @Test
    void shouldAscendToThePhasesOfTheEquation() {
        double[] middles =
                IntStream.range(0, 50).mapToDouble(k -> 3 * (k + 0.5) / 50).toArray();

        Ascent ascent = solver.ascend(EXAMPLE_GATES, 3, 50);

        assertThat(ascent.phases().stream().mapToDouble(Double::doubleValue).toArray())
                .containsExactly(TwoSpinSolver.phases(EXAMPLE, middles), within(0.01));
    }

    @Test
    void shouldSaySoWhenTheShortestPulseHasNoCoordinates() {
        assertThatThrownBy(() -> new TwoSpinSolver(1, 0.8).inverse(new Gates(Gate.H.su2(), Su2.IDENTITY), Sign.FREE))
                .isInstanceOf(CannotMeetException.class)
                .hasMessageStartingWith("the shortest pulse found, of t = 8.39")
                .hasMessageContaining("has no coordinates that a double can hold");
    }

    @Test
    void shouldRejectWhatMakesNoSense() {
        assertThatThrownBy(() -> new TwoSpinSolver(0, 1))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("couplings must be finite and not zero, not 0 and 1");
        assertThatThrownBy(() -> solver.forward(new TwoSpinCoordinates(0, Double.NaN, 0, 0, 0, 1)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("two-spin coordinates must be finite, and t must not be negative");
        assertThatThrownBy(() -> solver.ascend(EXAMPLE_GATES, 0, 50))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("an ascent needs a positive time and 1 to 1024 slots, not 0 and 50");
        assertThatThrownBy(() -> solver.inverse(new Gates(new Su2(2, 0, 0, 0), Su2.IDENTITY), Sign.FREE))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("a gate must have length 1, not 2");
        assertThatThrownBy(() -> solver.forward(new TwoSpinCoordinates(0, 1e9, 0, 0, 0, 1e9)))
                .isInstanceOf(CannotMeetException.class)
                .hasMessage("the phase turns too often to be integrated to t = 1000000000");
    }
}
