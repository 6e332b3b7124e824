package io.spinseq.internal.solver.ensemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.spinseq.solver.Gates;
import io.spinseq.solver.LabFrame;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
    private static final double TIME_PRICE = 0.3;

    private static Pulse slots() {
        return Pulse.ofSlots(3.1, new Random(1).doubles(13, -9, 9).toArray(), 0.7);
    }

    static Stream<Model> models() {
        Random random = new Random(2);
        Pulse ramps = new Pulse(
                random.doubles(7, 0.2, 0.9).toArray(),
                random.doubles(7, -9, 9).toArray(),
                random.doubles(7, -4, 4).toArray());
        return Stream.of(
                new SlotModel(slots(), 0.1, Kernels.SCALAR),
                new SlotModel(slots(), 0.1, Kernels.vectorIfPresent()),
                new SegmentModel(ramps, 0.1, 5));
    }

    private static Penalty penalty(int spins, double radius) {
        Random random = new Random(spins);
        List<Point> points = new ArrayList<>();
        for (Su2 gate : Gates.random(3, spins)) {
            points.add(new Point(random.nextGaussian(), random.nextGaussian(), gate, random.nextBoolean()));
        }
        Penalty penalty = new Penalty(points);
        penalty.weight = 1.7;
        penalty.radius = radius;
        return penalty;
    }

    @ParameterizedTest
    @MethodSource("models")
    void shouldChargeWhatTheSchrodingerEquationGives(Model model) {
        Penalty penalty = penalty(11, 0);
        double[] variables = model.variables();
        Pulse pulse = model.pulse(variables);
        List<Segment> segments = new ArrayList<>();
        for (int k = 0; k < pulse.size(); k++) {
            double start = pulse.phases[k] - pulse.slopes[k] * pulse.lengths[k] / 2;
            segments.add(new Segment(pulse.lengths[k] / Math.PI, 1, start, pulse.slopes[k] / 2));
        }
        double expected = TIME_PRICE * pulse.length();
        for (Point point : penalty.points) {
            Su2 made = LabFrame.propagator(new Schedule(segments), 1, new Spin("", point.c(), point.b()));
            double overlap = point.gate().overlap(made);
            expected += penalty.weight * (1 - (point.anySign() ? Math.abs(overlap) : overlap));
        }

        assertThat(model.evaluate(variables, TIME_PRICE, penalty, new double[variables.length]))
                .isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("models")
    void shouldGiveTheGradientOfItsValue(Model model) {
        // Some points are inside this radius and some outside.
        Penalty penalty = penalty(11, 0.9);
        double[] variables = model.variables();
        double[] gradient = new double[variables.length];
        double[] unused = new double[variables.length];
        model.evaluate(variables, TIME_PRICE, penalty, gradient);
        for (int j = 0; j < variables.length; j++) {
            double[] moved = variables.clone();
            moved[j] += 1e-6;
            double above = model.evaluate(moved, TIME_PRICE, penalty, unused);
            moved[j] -= 2e-6;
            double below = model.evaluate(moved, TIME_PRICE, penalty, unused);

            assertThat(gradient[j]).as("variable %d", j).isCloseTo((above - below) / 2e-6, within(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8, 9, 37})
    void shouldGiveTheSameBitsWithVectorsAsWithout(int spins) {
        Kernel vector = Kernels.vectorIfPresent();
        Model plain = new SlotModel(slots(), 0, Kernels.SCALAR);
        double[] variables = plain.variables();
        double[] expected = new double[variables.length];
        double[] gradient = new double[variables.length];

        assertThat(vector).isNotSameAs(Kernels.SCALAR);
        assertThat(new SlotModel(slots(), 0, vector).evaluate(variables, TIME_PRICE, penalty(spins, 0.2), gradient))
                .isEqualTo(plain.evaluate(variables, TIME_PRICE, penalty(spins, 0.2), expected));
        assertThat(gradient).isEqualTo(expected);
    }

    @Test
    void shouldAllocateNothingInAnEvaluation() {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Penalty penalty = penalty(11, 0);
        for (Model model : List.of(new SlotModel(slots(), 0, Kernels.SCALAR), new SegmentModel(slots(), 0, 5))) {
            double[] variables = model.variables();
            double[] gradient = new double[variables.length];
            model.evaluate(variables, TIME_PRICE, penalty, gradient);
            long before = thread.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 2000; i++) {
                model.evaluate(variables, TIME_PRICE, penalty, gradient);
            }

            assertThat((thread.getCurrentThreadAllocatedBytes() - before) / 2000)
                    .isZero();
        }
    }

    @Test
    void shouldGiveSinesAndCosinesToFifteenDigits() {
        Random random = new Random(4);
        double worst = 0;
        for (int i = 0; i < 100_000; i++) {
            double angle = (2 * random.nextDouble() - 1) * Math.pow(10, i % 7);
            worst = Math.max(worst, Math.abs(Trig.sin(angle) - StrictMath.sin(angle)));
            worst = Math.max(worst, Math.abs(Trig.cos(angle) - StrictMath.cos(angle)));
        }
        assertThat(worst).isLessThan(1e-15);
    }

    @Test
    void shouldFindRosenbrocksMinimumInFewEvaluations() {
        double[] x = {-1.2, 1, 7};
        Bfgs bfgs = new Bfgs(x, new double[] {1, 1, 0});

        bfgs.minimise(
                (at, gradient) -> {
                    double valley = at[1] - at[0] * at[0];
                    gradient[0] = -400 * at[0] * valley - 2 * (1 - at[0]);
                    gradient[1] = 200 * valley;
                    gradient[2] = 1;
                    return 100 * valley * valley + (1 - at[0]) * (1 - at[0]);
                },
                () -> Math.abs(x[0] - 1) + Math.abs(x[1] - 1) < 1e-10,
                0,
                0,
                1000);

        assertThat(x).containsExactly(new double[] {1, 1, 7}, within(1e-9));
        assertThat(bfgs.evaluations()).isLessThan(70);
    }
}
