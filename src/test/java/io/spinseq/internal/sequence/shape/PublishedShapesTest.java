package io.spinseq.internal.sequence.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import io.spinseq.testing.Samples;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files from spectrometers' libraries and from papers, against figures that another program computed from them. */
@Tag("samples")
class PublishedShapesTest {
    private static final Spin RESONANT = Spin.single(0);

    @ParameterizedTest
    @CsvSource({"oc_19F_90x_1ms.bruk,  SX, 500,  0.999794, 0.99920", "oc_19F_180x_1ms.bruk, X,  1000, 0.999568, 0.99817"
    })
    void shouldGiveTheFluorinePulsesTheirFidelityOverTheBand(
            String file, Gate gate, int rows, double mean, double min) {
        Schedule pulse = read("bruker/" + file, 1e-3);
        DoubleSummaryStatistics fidelity = band(106 * 564.77, 300)
                .map(hertz -> Math.abs(gate.su2().overlap(pulse.propagator(15625, Spin.single(hertz)))))
                .summaryStatistics();

        assertThat(pulse.segments()).hasSize(rows);
        assertThat(fidelity.getAverage()).isCloseTo(mean, within(5e-7));
        assertThat(fidelity.getMin()).isCloseTo(min, within(5e-6));
    }

    @Test
    void shouldTurnTheFluorineNinetyAboutPlusXOnResonance() {
        assertTurnsAboutPlusX(read("bruker/oc_19F_90x_1ms.bruk", 1e-3).propagator(15625, RESONANT), 89.52);
    }

    @Test
    void shouldMakeQ5ANinetyWithTheFieldThatItsHeaderImplies() {
        Schedule pulse = read("bruker/q5_1000.pk", 300e-6);
        double integral = pulse.segments().stream()
                .mapToDouble(s -> s.amplitude() * Math.cos(s.phaseRad()))
                .average()
                .orElseThrow();

        assertThat(peak(pulse)).isCloseTo(0.991167, within(5e-7));
        assertThat(integral).isCloseTo(0.054510, within(5e-7));
        assertTurnsAboutPlusX(pulse.propagator(90 / (360 * 300e-6 * 5.450995e-2), RESONANT), 90.00);
    }

    @Test
    void shouldInvertWithBip720OverItsBandAndFields() {
        Schedule pulse = read("bruker/spnam39_bip720", 100e-6);
        assertThat(DoubleStream.of(16e3, 20e3, 24e3)
                        .flatMap(field -> band(10e3, 41).map(hertz -> mz(pulse, field, hertz)))
                        .max()
                        .orElseThrow())
                .isBetween(-0.988, -0.987);
    }

    @Test
    void shouldReadHeadersThatAreEmptyOrMisleading() {
        assertThat(read("bruker/TanhTan_AHP1", 6e-3).segments()).hasSize(500);
        assertThat(read("bruker/Agar_Iz_50ms_24Hz", 50e-3).segments())
                .hasSize(1000)
                .allMatch(row -> row.phaseRad() == Math.PI / 2);
    }

    @Test
    void shouldInvertWithTheVarianBip() {
        Schedule pulse = read("varian/bip125us.RF", 125e-6);
        assertThat(pulse.segments()).hasSize(250);
        assertThat(band(12.5e3, 51).map(hertz -> mz(pulse, 15.5e3, hertz)).max().orElseThrow())
                .isBetween(-0.994, -0.993);
    }

    @Test
    void shouldMakeTheCompositeAHalfTurnAboutY() {
        Su2 made = read("varian/composite.RF", 1 / 25e3).propagator(25e3, RESONANT);
        assertThat(Gate.Y.su2().infidelity(made)).isLessThan(1e-28);
    }

    @Test
    void shouldExciteOnlyThePositiveOffsetWithThePboxPulse() {
        Schedule pulse = read("varian/pbx.RF", 21552e-6);
        double field = 50.2091 * 1023 / 876;

        assertThat(pulse.segments()).hasSize(480);
        assertThat(peak(pulse)).isEqualTo(875.0 / 1023);
        assertThat(mz(pulse, field, 0)).isCloseTo(0.005, within(5e-4));
        assertThat(mz(pulse, field, 1080.3)).isCloseTo(0.011, within(5e-4));
        assertThat(mz(pulse, field, -1080.3)).isCloseTo(1, within(5e-4));
    }

    private static void assertTurnsAboutPlusX(Su2 made, double degrees) {
        Su2 shortWay = made.w() < 0 ? made.negated() : made;
        assertThat(Math.toDegrees(2 * Math.acos(shortWay.w()))).isCloseTo(degrees, within(0.005));
        assertThat(-shortWay.x() / Math.sqrt(1 - shortWay.w() * shortWay.w())).isGreaterThan(0.999);
    }

    private static Schedule read(String name, double seconds) {
        return ShapeFile.read(Samples.file(name)).schedule(seconds, 1);
    }

    private static double peak(Schedule pulse) {
        return pulse.segments().stream().mapToDouble(Segment::amplitude).max().orElseThrow();
    }

    private static double mz(Schedule pulse, double rabiHz, double detuningHz) {
        return pulse.propagator(rabiHz, Spin.single(detuningHz))
                .apply(BlochVector.UP)
                .z();
    }

    private static DoubleStream band(double edgeHz, int points) {
        return IntStream.range(0, points).mapToDouble(i -> edgeHz * (2.0 * i / (points - 1) - 1));
    }
}
