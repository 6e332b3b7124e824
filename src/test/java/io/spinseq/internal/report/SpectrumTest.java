package io.spinseq.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpectrumTest {
    private final List<String> notes = new ArrayList<>();

    @Test
    void shouldGiveARectangularPulseASincAboutItsOffset() {
        assertAmplitudes(
                of("steps: [{delay: 3 s}, {pulse: {duration: 50 us, offset: 30 kHz}}, {delay: 3 s}]"),
                hertz -> sinc((hertz - 30e3) * 50e-6));
    }

    @Test
    void shouldGiveTwoPulsesRamseysFringes() {
        assertAmplitudes(
                of("steps: [{gate: sx}, {delay: 40 us}, {gate: sx}]"),
                hertz -> sinc(hertz * 10e-6) * Math.cos(Math.PI * hertz * 50e-6));
    }

    @Test
    void shouldWidenItsBandForAShortPulse() {
        assertThat(of("steps: [{pulse: {duration: 1 us}}]").hertz().get(0)).isBetween(-15e6, -5e6);
    }

    @Test
    void shouldNotMissALineThatIsNarrowerThanItsSpacing() {
        Spectrum spectrum = of("steps: [{pulse: {duration: 100 s, offset: -12345.6 Hz}}]");

        int[] strong = IntStream.range(0, spectrum.hertz().size())
                .filter(i -> spectrum.decibels().get(i) > -3)
                .toArray();
        assertThat(strong).hasSizeBetween(1, 2);
        assertThat(spectrum.hertz().get(strong[0])).isCloseTo(-12345.6, within(110.0));
        assertThat(notes).containsExactly("Only the first 2.279 s of the shot are analysed.");
    }

    @Test
    void shouldBeEmptyWithoutRf() {
        assertThat(of("steps: [{delay: 1 ms}]").hertz().size()).isZero();
    }

    private Spectrum of(String yaml) {
        return Spectrum.of(Jobs.compiled(yaml), notes::add);
    }

    private void assertAmplitudes(Spectrum spectrum, DoubleUnaryOperator expected) {
        assertThat(spectrum.hertz().size()).isGreaterThan(1000);
        for (int i = 0; i < spectrum.hertz().size(); i++) {
            assertThat(Math.pow(10, spectrum.decibels().get(i) / 20))
                    .isCloseTo(Math.abs(expected.applyAsDouble(spectrum.hertz().get(i))), within(0.005));
        }
        assertThat(notes).isEmpty();
    }

    private static double sinc(double turns) {
        return turns == 0 ? 1 : Math.sin(Math.PI * turns) / (Math.PI * turns);
    }
}
