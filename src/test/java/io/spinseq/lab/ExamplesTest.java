package io.spinseq.lab;

import static io.spinseq.lab.Experiment.bloch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The experiments in config/sequences give what their comments promise. */
class ExamplesTest {
    @Test
    void shouldAddTheFourScansOfAProtonFidThatDecaysWithT2Star() {
        JsonNode shots = example("proton-fid").shots();
        assertThat(shots).hasSize(4);
        for (int k = 0; k < 512; k++) {
            // The 90° pulse dephases like 2/π of its length.
            double t = 2 / Math.PI * 10e-6 + 20e-6 + k * 250e-6;
            Complex expected = new Complex(-t / 0.2 - 2 * Math.PI * 5 * t, 2 * Math.PI * 250 * t)
                    .exp()
                    .multiply(new Complex(0, -4));
            assertThat(sample(shots.get(3), 0, k).subtract(expected).abs()).isLessThan(0.02);
        }
    }

    @Test
    void shouldGiveHahnEchoesThatPeakMidWindowAndFallWithT2() {
        JsonNode shots = example("hahn-echo").shots();
        assertThat(shots).hasSize(40);
        for (int point = 0; point < 10; point++) {
            JsonNode last = shots.get(4 * point + 3);
            double height = 4 * Math.exp(-2 * 5e-3 * (point + 1) / 60e-3);
            assertThat(sample(last, 0, 32).getReal()).isCloseTo(height, within(2e-3));
            double dephased = Math.exp(-Math.pow(2 * Math.PI * 100 * 2e-3, 2) / 2 - 2e-3 / 60e-3);
            assertThat(sample(last, 0, 48).getReal()).isCloseTo(height * dephased, within(5e-3));
        }
    }

    @Test
    void shouldGiveCpmgEchoesThatFallWithT2DespiteAnUnevenCoil() {
        JsonNode shot = example("cpmg").shots().get(0);
        assertThat(shot.get("signals")).hasSize(200);
        for (int echo = 1; echo <= 200; echo++) {
            // The uneven coil costs the first echo 0.33 %, and later ones no more.
            assertThat(sample(shot, echo - 1, 0).getReal()).isCloseTo(Math.exp(-echo / 100.0), within(3.5e-3));
        }
    }

    @Test
    void shouldRecoverFromInversionWithT1() {
        JsonNode shots = example("inversion-recovery").shots();
        assertThat(shots).hasSize(24);
        for (int point = 0; point < 12; point++) {
            double tau = 0.01 * Math.pow(500, point / 11.0);
            double expected = 2 * (1 - 2 * Math.exp(-tau / 0.8)) * Math.sin(0.97 * Math.PI / 2);
            assertThat(sample(shots.get(2 * point + 1), 0, 0).subtract(expected).abs())
                    .isLessThan(3e-3);
        }
    }

    @Test
    void shouldNutateAtTheProbesTrueRateAndDampWithItsSpread() {
        JsonNode shots = example("nutation").shots();
        assertThat(shots).hasSize(30);
        for (int point = 0; point < 30; point++) {
            double angle = 2 * Math.PI * 20e3 * 5e-6 * (point + 1);
            assertThat(sample(shots.get(point), 0, 0).getReal())
                    .isCloseTo(Math.sin(angle) * Math.exp(-Math.pow(0.04 * angle, 2) / 2), within(1e-6));
        }
    }

    @Test
    void shouldFlopTheIonAtItsRabiRate() {
        JsonNode shots = example("yb-rabi").shots();
        assertThat(shots).hasSize(21);
        for (int point = 0; point < 21; point++) {
            assertBright(shots.get(point), Math.pow(Math.sin(Math.PI * 25e3 * 5e-6 * point), 2), 1e-12);
        }
        assertThat(example("yb-rabi").shots()).isEqualTo(shots);
    }

    @Test
    void shouldGiveRamseyFringesAtTheIonsDetuningUnderAGaussianEnvelope() {
        JsonNode shots = example("yb-ramsey").shots();
        assertThat(shots).hasSize(40);
        for (int point = 0; point < 40; point++) {
            double t = 0.5e-3 * (point + 1) + 4 / Math.PI * 10e-6;
            double fringe = Math.cos(2 * Math.PI * 200 * t) * Math.exp(-Math.pow(2 * Math.PI * 10 * t, 2) / 2);
            assertBright(shots.get(point), (1 + fringe) / 2, 1e-4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"axis=0deg", "axis=90deg"})
    void shouldKeepEitherStateForT2UnderXy8(String axis) {
        JsonNode shots = example("yb-xy8").set(axis).shots();
        assertThat(shots).hasSize(6);
        for (int point = 0; point < 6; point++) {
            assertBright(shots.get(point), (1 - Math.exp(-(8 << point) * 1e-3 / 0.5)) / 2, 3e-3);
        }
    }

    @Test
    void shouldGiveTwoAtomsEachItsOwnGate() {
        JsonNode shot = example("two-atoms").shots().get(0);
        assertThat(shot.findValuesAsText("name")).containsExactly("near", "far");
        assertThat(bloch(shot, 0)).containsExactly(new double[] {0, 0, -1}, within(1e-3));
        assertThat(bloch(shot, 1)).containsExactly(new double[] {1, 0, 0}, within(1e-3));
    }

    private static void assertBright(JsonNode shot, double chance, double tolerance) {
        assertThat((1 - bloch(shot, 0)[2]) / 2).isCloseTo(chance, within(tolerance));
        double deviation = Math.sqrt(200 * chance * (1 - chance));
        assertThat(shot.at("/spins/0/counts/1").doubleValue()).isCloseTo(200 * chance, within(4 * deviation + 0.5));
    }

    private static Complex sample(JsonNode shot, int window, int k) {
        JsonNode signal = shot.get("signals").get(window);
        return new Complex(
                signal.get("real").get(k).asDouble(), signal.get("imag").get(k).asDouble());
    }

    private static Experiment example(String name) {
        return new Experiment(Path.of("config", "sequences", name + ".yaml"), List.of());
    }
}
