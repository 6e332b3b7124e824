package io.spinseq.internal.sequence.shape;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.InvalidInputException;
import io.spinseq.spin.Schedule;

/** A Jazzer target: any text is either a pulse that could be played, or refused with a place. */
public final class ShapeFuzzer {
    private ShapeFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        reads(new String(bytes, UTF_8));
    }

    static boolean reads(String text) {
        Schedule pulse;
        try {
            pulse = ShapeFileTest.parse(text).schedule(1, 1);
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).as(text).containsPattern("^s:\\d+:\\d+: \\S");
            return false;
        }
        assertThat(pulse.seconds()).as(text).isCloseTo(1, within(1e-9));
        assertThat(pulse.segments()).as(text).allSatisfy(row -> {
            assertThat(row.seconds()).isPositive();
            assertThat(row.amplitude()).isBetween(0.0, 1.0200001);
            assertThat(row.phaseRad()).isBetween(0.0, 2 * Math.PI);
        });
        return true;
    }
}
