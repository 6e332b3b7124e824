package io.spinseq.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShowTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0 s",
        "26.4575131e-6, 26.457513 us",
        "0.999999999e-3, 1 ms",
        "1e-3, 1 ms",
        "4e-13, 0.4 ps",
        "86400, 86400 s",
        "-3e-9, -3 ns",
        "1e-30, 1e-18 ps"
    })
    void shouldWriteTimesToEightDigitsInTheNearestUnit(double seconds, String text) {
        assertThat(Show.seconds(seconds)).isEqualTo(text);
    }

    @Test
    void shouldWriteInfidelitiesAsTheFormatterDoes() {
        Random random = new Random(3);
        for (int i = 0; i < 20_000; i++) {
            double value = Math.pow(10, -40 * random.nextDouble());
            assertThat(Show.infidelity(value)).isEqualTo(String.format(Locale.ROOT, "%.2e", value));
        }
        assertThat(Stream.of(0.0, 1.0, 0.99999, 9.996e-5).map(Show::infidelity))
                .containsExactly("0.00e+00", "1.00e+00", "1.00e+00", "1.00e-04");
    }
}
