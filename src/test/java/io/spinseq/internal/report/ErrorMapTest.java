package io.spinseq.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorMapTest {
    private final List<String> notes = new ArrayList<>();

    @Test
    void shouldShowBb1BesideRabisFormulaForThePlainPulse() {
        ErrorMap map = maps("steps: [{gate: h}, {gate: x, method: bb1}]").get(0);

        assertThat(map.panels())
                .extracting(ErrorMap.Panel::title)
                .containsExactly("gate x, bb1: 100 µs", "Plain pulse: 20 µs");
        for (int row = 0; row < map.rows(); row += 7) {
            for (int column = 0; column < map.columns(); column += 7) {
                double field = 1 + 0.2 * (2.0 * row / (map.rows() - 1) - 1);
                double rate = Math.hypot(field, 5e3 / 25e3 * (2.0 * column / (map.columns() - 1) - 1));
                double flipped = Math.pow(field / rate * Math.sin(Math.PI * rate / 2), 2);
                assertThat(at(map, 1, row, column)).isCloseTo(1 - flipped, within(1e-12));
            }
        }
        // BB1's infidelity is (5π⁶/512)·ε⁶ to leading order.
        double error = 0.4 * 7 / (map.rows() - 1);
        assertThat(at(map, 0, map.rows() / 2 + 7, map.columns() / 2) / Math.pow(error, 6))
                .isCloseTo(5 * Math.pow(Math.PI, 6) / 512, within(0.05));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {rotate: {axis: [1, -2, 0], angle: 270 deg}} | Plain pulse: 10 µs
            {gate: h}                                    | Plain pulses about x, y, x: 30 µs
            """)
    void shouldMakeTheSameGateWithThePlainPulse(String step, String title) {
        ErrorMap map = maps("spins: [{name: a, detuning: 3 kHz}]\nsteps: [" + step + "]")
                .get(0);

        assertThat(map.panels().get(1).title()).isEqualTo(title);
        assertThat(at(map, 0, map.rows() / 2, map.columns() / 2)).isLessThan(1e-12);
        assertThat(at(map, 1, map.rows() / 2, map.columns() / 2)).isLessThan(1e-12);
    }

    @Test
    void shouldSayHowManyGatesHaveNoMap() {
        String steps = IntStream.rangeClosed(1, 30)
                .mapToObj(degrees -> "{rotate: {axis: x, angle: " + degrees + " deg}}")
                .collect(Collectors.joining(", "));

        assertThat(maps("steps: [{gate: i}, " + steps + ", " + steps + "]")).hasSize(24);
        assertThat(notes).singleElement().asString().startsWith("Only 24 of 30 maps are drawn");
    }

    private List<ErrorMap> maps(String yaml) {
        return ErrorMap.of(GateRow.of(Jobs.compiled(yaml).timeline()), notes::add);
    }

    private static double at(ErrorMap map, int panel, int row, int column) {
        return Math.pow(10, map.panels().get(panel).log10().get(row * map.columns() + column));
    }
}
