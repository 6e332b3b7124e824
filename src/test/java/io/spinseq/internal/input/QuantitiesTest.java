package io.spinseq.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spinseq.error.InvalidInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            25kHz                  | FREQUENCY | 25e3
            12.642812118 GHz       | FREQUENCY | 12642812118
            10 mHz                 | FREQUENCY | 0.01
            10 Mhz                 | FREQUENCY | 1e7
            −2,5 KHz               | FREQUENCY | -2500
            0,125 Hz               | FREQUENCY | 0.125
            1 000 000 Hz           | FREQUENCY | 1e6
            250 MSa/s              | FREQUENCY | 250e6
            1 / (4 * 0.5 s)        | FREQUENCY | 0.5
            2pi * 1 Hz / (2pi)     | FREQUENCY | 1
            1 / (pi * 1 s)         | FREQUENCY | 0.3183098861837907
            (1/2) ms               | TIME      | 5e-4
            3 ppm * 1 MHz          | FREQUENCY | 3
            0.1 µs                 | TIME      | 1e-7
            1.1e3 usec             | TIME      | 1.1e-3
            2 min                  | TIME      | 120
            (1 + 2) s              | TIME      | 3
            sqrt(4 s * 9 s)        | TIME      | 6
            90°                    | ANGLE     | 1.5707963267948966
            π/2                    | ANGLE     | 1.5707963267948966
            -3pi/2                 | ANGLE     | -4.71238898038469
            pi/2 + 90 deg          | ANGLE     | 3.141592653589793
            1 turn * 2 Hz * 0.25 s | ANGLE     | 3.141592653589793
            acos(-1)               | ANGLE     | 3.141592653589793
            0                      | ANGLE     | 0
            10 %                   | NUMBER    | 0.1
            1 + 2 * 3 ^ 2          | NUMBER    | 19
            -2^2                   | NUMBER    | -4
            2^3^2                  | NUMBER    | 512
            8 / 4 / 2 - 1 - 1      | NUMBER    | -1
            floor(0.3 / 0.1)       | NUMBER    | 3
            cos(180 deg)           | NUMBER    | -1
            """)
    void shouldReadExactly(String text, Dimension dimension, double expected) {
        assertThat(Quantities.parse(text, dimension, "--x")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            25        | FREQUENCY | missing unit; expected a frequency, such as 25 kHz
            25000     | FREQUENCY | missing unit; expected a frequency, such as 25000 Hz
            1e-5      | TIME      | missing unit; expected a time, such as 0.00001 s
            1.57      | ANGLE     | missing unit; expected an angle, such as 1.57 rad
            2π × 25 kHz | FREQUENCY | this is an angular frequency, but frequencies count cycles; for 2 pi x 25 kHz, write 25 kHz
            157 krad/s | FREQUENCY | this is an angular frequency, but frequencies count cycles; for 2 pi x 25 kHz, write 25 kHz
            1/2 ms    | TIME      | this divides by a time; write a fraction of a unit as in (1/2) ms, (1/4) turn or pi/2
            1/2 pi    | ANGLE     | this divides by an angle; write a fraction of a unit as in (1/2) ms, (1/4) turn or pi/2
            1,000,000 Hz | FREQUENCY | a comma as a thousands separator is ambiguous; leave it out
            NaN Hz    | FREQUENCY | not a finite number
            pi/2 + 90 | ANGLE     | missing unit; expected an angle, such as 91.570796 deg
            1 s * 1 s | TIME      | wrong dimension; expected a time, but this is a quantity in s^2
            sqrt(-1)  | NUMBER    | the result is not a finite number
            sin(1)    | NUMBER    | missing unit; expected an angle, such as 1 deg
            sqr(4)    | NUMBER    | unknown function 'sqr'; did you mean 'sqrt'?
            1 +       | NUMBER    | it ends where a number or a name must follow
            1 2       | NUMBER    | cannot read it from '2' on
            """)
    void shouldNameTheCause(String text, Dimension dimension, String cause) {
        assertThatThrownBy(() -> Quantities.parse(text, dimension, "--x"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessage("--x '" + text + "': " + cause);
    }

    @Test
    void shouldRoundEveryDecimalCorrectly() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            BigDecimal micros = new BigDecimal(random.nextDouble() * 1000, new MathContext(1 + random.nextInt(20)));

            assertThat(Quantities.parse(micros + " us", Dimension.TIME, ""))
                    .isEqualTo(Double.parseDouble(micros.movePointLeft(6).toString()));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5,0,-1", "[0.5, 0, -1]", "0,5; 0; −1", "0,5, 0, -1", "0,5 0 -1"})
    void shouldPartAListByWhatGivesItsLength(String text) {
        assertThat(Quantities.parseList(text, 3, Dimension.NUMBER, "--axis")).containsExactly(0.5, 0, -1);
    }

    @Test
    void shouldNameDecimalCommasAsTheCauseOfTooLongAList() {
        assertThatThrownBy(() -> Quantities.parseList("0,5,0,1", 3, Dimension.NUMBER, "--axis"))
                .hasMessage("--axis '0,5,0,1': expected 3 values with commas between; beside a decimal comma, put a"
                        + " space after those");
    }
}
