package io.spinseq.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spinseq.error.InvalidInputException;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.geometry.euclidean.threed.Plane;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SingleSpinSolverTest {
    /** At this Rabi rate a second is the paper's unit of time. */
    private static final double UNIT = 1 / Math.PI;

    private static Target target(Su2 gate, double bias, Sign sign) {
        return new Target(Spin.single(bias * UNIT), gate, sign);
    }

    private static double time(Su2 gate, double bias, Sign sign) {
        return SingleSpinSolver.solve(UNIT, target(gate, bias, sign)).seconds();
    }

    private static double error(Target target) {
        return Gates.distance(target, SingleSpinSolver.solve(UNIT, target).propagator(UNIT, target.spin()));
    }

    @Test
    void shouldMatchEveryReferenceTime() throws IOException {
        JsonNode cases = new ObjectMapper()
                .readTree(getClass().getResource("/vectors/single-spin.json"))
                .get("cases");
        assertThat(cases).hasSize(241);
        for (JsonNode entry : cases) {
            JsonNode v = entry.get("su2");
            Su2 gate = new Su2(
                    v.get(0).asDouble(),
                    v.get(1).asDouble(),
                    v.get(2).asDouble(),
                    v.get(3).asDouble());
            double b = entry.get("b").asDouble();
            for (Sign sign : Sign.values()) {
                double expected =
                        entry.get(sign == Sign.FREE ? "t_free" : "t_exact").asDouble();
                assertThat(time(gate, b, sign)).as("%s %s", entry, sign).isCloseTo(expected, within(2e-9));
                assertThat(error(target(gate, b, sign)))
                        .as("%s %s", entry, sign)
                        .isLessThan(1e-13);
            }
        }
    }

    @Test
    void shouldTurnAboutAnAxisInThePlaneWithAPlainPulse() {
        for (double eta = 0.1; eta < 2 * Math.PI; eta += 0.37) {
            Su2 gate = Su2.rotation(Math.cos(1.1), Math.sin(1.1), 0, -eta);
            SingleSpinCoordinates found = SingleSpinSolver.coordinates(UNIT, target(gate, 0, Sign.EXACT));
            assertThat(found.phi0()).isCloseTo(1.1, within(1e-14));
            assertThat(found.omega()).isCloseTo(0, within(1e-14));
            assertThat(found.t()).isCloseTo(eta / 2, within(1e-14));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-40, 1e-13})
    void shouldFollowThePapersFormulasAboutZ(double tilt) {
        for (double eta = 0.1; eta < 2 * Math.PI; eta += 0.37) {
            Target target = target(new Su2(Math.cos(eta / 2), tilt, 0, Math.sin(eta / 2)), 0, Sign.EXACT);
            double nu = 1 - eta / (2 * Math.PI);
            SingleSpinCoordinates found = SingleSpinSolver.coordinates(UNIT, target);
            assertThat(found.omega()).isCloseTo(2 * nu / Math.sqrt(1 - nu * nu), within(1e-10));
            assertThat(found.t()).isCloseTo(Math.PI * Math.sqrt(1 - nu * nu), within(1e-12));
            assertThat(SingleSpinSolver.unconstrainedSeconds(UNIT, target)).isCloseTo(eta / 2, within(1e-12));
            if (eta < Math.PI) {
                assertThat(SingleSpinSolver.euler(UNIT, target).seconds())
                        .isCloseTo(Math.PI / 2 + eta / 2, within(1e-9));
            }
        }
    }

    @Test
    void shouldGiveHertzAndSecondsForAQuarterTurnAboutZ() {
        Segment pulse = SingleSpinSolver.solve(25e3, new Target(Spin.single(0), Gate.S.su2(), Sign.FREE));
        assertThat(pulse.seconds()).isCloseTo(26.457513e-6, within(1e-12));
        assertThat(pulse.offsetHz()).isCloseTo(-28347.335, within(1e-3));
        assertThat(pulse.amplitude()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, -100})
    void shouldTakeNoTimeForTheIdentity(double bias) {
        assertThat(SingleSpinSolver.solve(UNIT, target(Su2.IDENTITY, bias, Sign.EXACT)))
                .isEqualTo(new Segment(0, 1, 0, 0));
        assertThat(time(Su2.IDENTITY.negated(), bias, Sign.FREE)).isZero();
        assertThat(SingleSpinSolver.euler(UNIT, target(Su2.IDENTITY, bias, Sign.EXACT)))
                .isEqualTo(Schedule.EMPTY);
    }

    @Test
    void shouldTakeAWholeTurnForMinusTheIdentity() {
        assertThat(time(Su2.IDENTITY.negated(), 0, Sign.EXACT)).isCloseTo(Math.PI, within(1e-15));
    }

    @Test
    void shouldKeepTheDigitsOfTinyRotations() {
        for (double size : new double[] {1e-10, 1e-50, 1e-300}) {
            assertThat(time(new Su2(1, size, 0, 0), 0, Sign.FREE)).isCloseTo(size, withinPercentage(1e-10));
            assertThat(time(new Su2(-1, 0, 0, size), 0, Sign.FREE))
                    .isCloseTo(Math.sqrt(size * (2 * Math.PI - size)), withinPercentage(1e-10));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-9, 0.05, -1, 1, 3, -100, 1e4})
    void shouldMakeGatesAtAndBesideTheSingularPoints(double bias) {
        Random random = new Random(1);
        List<Su2> centres = List.of(Su2.IDENTITY, Su2.IDENTITY.negated(), Gate.Z.su2(), Gate.T.su2(), Gate.X.su2());
        for (Su2 centre : centres) {
            for (double size : new double[] {0, 1e-300, 1e-160, 1e-100, 1e-30, 1e-16, 1e-10, 1e-6, 1e-3}) {
                for (int axes = 1; axes < 8; axes++) {
                    Su2 gate = new Su2(
                                    1,
                                    (axes & 1) * size * random.nextGaussian(),
                                    (axes & 2) * size * size * random.nextGaussian(),
                                    (axes & 4) * (axes == 7 ? size : 1) * size * random.nextGaussian())
                            .normalized()
                            .times(centre);
                    for (Sign sign : Sign.values()) {
                        Target target = target(gate, bias, sign);
                        assertThat(error(target)).as("%s", target).isLessThan(2e-14 * (1 + Math.abs(bias)));
                        assertThat(time(gate, bias, sign))
                                .as("%s", target)
                                .isBetween(
                                        SingleSpinSolver.unconstrainedSeconds(UNIT, target) - 1e-12, Math.PI + 1e-12);
                    }
                }
            }
        }
    }

    @Test
    void shouldMakeTheGateUnderTheLaboratoryHamiltonian() {
        Random random = new Random(2);
        for (Su2 gate : Gates.random(3, 120)) {
            double rabi = Math.pow(10, 2 + 4 * random.nextDouble());
            double coupling = (0.3 + 2 * random.nextDouble()) * (random.nextInt(8) == 0 ? -1 : 1);
            double detuning = random.nextInt(3) == 0 ? 0 : 3 * rabi * random.nextGaussian();
            Target target =
                    new Target(new Spin("a", coupling, detuning), gate, random.nextBoolean() ? Sign.FREE : Sign.EXACT);
            Schedule optimal = Schedule.of(SingleSpinSolver.solve(rabi, target));
            Schedule euler = SingleSpinSolver.euler(rabi, target);
            for (Schedule pulse : List.of(optimal, euler)) {
                assertThat(Gates.distance(target, LabFrame.propagator(pulse, rabi, target.spin())))
                        .as("%s", target)
                        .isLessThan(1e-10);
            }
            assertThat(optimal.seconds())
                    .isBetween(SingleSpinSolver.unconstrainedSeconds(rabi, target), euler.seconds());
        }
    }

    /** Any pulse is an upper bound for the gate that it makes. Nearly plain, short ones lie in the narrowest dips. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2, -1, 3, -12, 100, -100, 5000})
    void shouldNeverBeSlowerThanAPulseThatMakesTheGate(double bias) {
        Random random = new Random(4);
        Spin spin = Spin.single(bias * UNIT);
        for (int i = 0; i < 1500; i++) {
            double t = Math.PI * Math.pow(10, -3 * random.nextDouble());
            double sweep = random.nextGaussian() * Math.pow(10, 1 - 4 * random.nextDouble());
            Segment known = new Segment(t, 1, 7 * random.nextDouble(), spin.detuningHz() + sweep / (2 * Math.PI * t));
            for (Sign sign : Sign.values()) {
                Target target = new Target(spin, known.propagator(UNIT, spin), sign);
                assertThat(SingleSpinSolver.solve(UNIT, target).seconds())
                        .as("%s", known)
                        .isLessThan(t + 1e-9);
                assertThat(error(target)).as("%s", known).isLessThan(2e-14 * (1 + Math.abs(bias)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, -0.5, 1, 3, -12, 100})
    void shouldFindNoEarlierRootInAFineScan(double bias) {
        for (Su2 gate : Gates.random(5, 12)) {
            for (Sign sign : Sign.values()) {
                double first = time(gate, bias, sign);
                double bound = SingleSpinSolver.unconstrainedSeconds(UNIT, target(gate, bias, sign));
                assertThat(time(drifted(gate, bias, first), 0, sign)).isCloseTo(first, within(1e-11));
                assertThat(arc(drifted(gate, bias, bound), sign)).isCloseTo(bound, within(1e-11));
                double closest = Double.POSITIVE_INFINITY;
                for (int k = 0; k < 2000; k++) {
                    double t = first * k / 2000;
                    double u = bound * k / 2000;
                    closest = Math.min(closest, time(drifted(gate, bias, t), 0, sign) - t);
                    closest = Math.min(closest, arc(drifted(gate, bias, u), sign) - u);
                }
                assertThat(closest).as("%s %s", gate, sign).isPositive();
            }
        }
    }

    private static Su2 drifted(Su2 gate, double bias, double t) {
        return Su2.rotationZ(-2 * bias * t).times(gate);
    }

    private static double arc(Su2 gate, Sign sign) {
        return Math.acos(sign == Sign.FREE ? Math.abs(gate.w()) : gate.w());
    }

    @Test
    void shouldPlayTheInteractionPicturesPhasePlusTwiceTheBias() {
        Target target = new Target(new Spin("a", 2, 15e3), Gate.H.su2(), Sign.FREE);
        SingleSpinCoordinates paper = SingleSpinSolver.coordinates(25e3, target);
        Segment pulse = SingleSpinSolver.solve(25e3, target);
        assertThat(pulse.seconds()).isCloseTo(paper.t() / (Math.PI * 50e3), within(1e-18));
        assertThat(pulse.offsetHz()).isCloseTo((paper.omega() + 2 * 0.3) * 50e3 / 2, within(1e-9));
        assertThat(Math.cos(pulse.phaseRad() - paper.phi0())).isCloseTo(-1, within(1e-15));
    }

    @Test
    void shouldProjectToACircleTwiceAsLongAsTheTime() {
        for (Su2 gate : Gates.random(6, 20)) {
            Segment pulse = SingleSpinSolver.solve(UNIT, target(gate, 0, Sign.EXACT));
            List<Vector3D> path = new ArrayList<>();
            for (int k = 0; k <= 900; k++) {
                Segment part = new Segment(pulse.seconds() * k / 900, 1, pulse.phaseRad(), pulse.offsetHz());
                BlochVector p = part.propagator(UNIT, Spin.single(0)).inverse().apply(BlochVector.UP);
                path.add(new Vector3D(p.x(), p.y(), p.z()));
            }
            Plane plane = new Plane(path.get(0), path.get(300), path.get(600), 1e-12);
            double length = 0;
            double offPlane = 0;
            for (int k = 1; k < path.size(); k++) {
                length += Vector3D.angle(path.get(k - 1), path.get(k));
                offPlane = Math.max(offPlane, Math.abs(plane.getOffset(path.get(k))));
            }
            assertThat(offPlane).isLessThan(1e-12);
            assertThat(length).isCloseTo(2 * pulse.seconds(), withinPercentage(1e-3));
        }
    }

    @Test
    void shouldAverageFourFifthsOfTheEulerTime() {
        double sum = 0;
        for (Su2 gate : Gates.random(7, 4000)) {
            sum += time(gate, 0, Sign.FREE)
                    / SingleSpinSolver.euler(UNIT, target(gate, 0, Sign.FREE)).seconds();
        }
        assertThat(sum / 4000).isCloseTo(0.80, within(0.01));
    }

    @Test
    void shouldFindNoLongerEulerSequenceThanTheOneThatMadeTheGate() {
        Random random = new Random(8);
        for (int i = 0; i < 3000; i++) {
            Su2 gate = Su2.IDENTITY;
            double total = 0;
            for (int k = 0; k < 3; k++) {
                double angle = Math.PI * (i % 2 == 0 ? random.nextInt(-4, 5) / 2.0 : random.nextDouble(-1.5, 1.5));
                gate = Su2.rotation(1 - k % 2, k % 2, 0, angle).times(gate);
                total += Math.abs(angle) / 2;
            }
            for (Sign sign : Sign.values()) {
                Target target = target(gate, 0, sign);
                Schedule euler = SingleSpinSolver.euler(UNIT, target);
                assertThat(euler.seconds()).as("%s", target).isLessThan(total + 1e-9);
                assertThat(Gates.distance(target, euler.propagator(UNIT, target.spin())))
                        .isLessThan(1e-13);
            }
        }
    }

    @Test
    void shouldRefuseWhatIsNoProblem() {
        Su2 x = Gate.X.su2();
        assertRefused(0, target(x, 0, Sign.FREE), "the Rabi rate must be from 1e-30 to 1e30 Hz, not 0 Hz");
        assertRefused(1, new Target(new Spin("a", 0, 0), x, Sign.FREE), "a spin of coupling 0 cannot be driven");
        assertRefused(
                1, target(x, Double.NaN, Sign.FREE), "the detuning must be within 1e9 times the Rabi rate, not NaN Hz");
        assertRefused(1, target(new Su2(2, 0, 0, 0), 0, Sign.FREE), "a gate must have length 1, not 2");
    }

    private static void assertRefused(double rabiHz, Target target, String message) {
        assertThatThrownBy(() -> SingleSpinSolver.solve(rabiHz, target))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage(message);
    }
}
