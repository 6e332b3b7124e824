package io.spinseq.internal.sequence.qasm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.sequence.Step;
import java.util.List;

/** A Jazzer target: any text is either steps that could be played, or refused with a place. */
public final class QasmFuzzer {
    private QasmFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        reads(new String(bytes, UTF_8));
    }

    static boolean reads(String text) {
        try {
            assertPlayable(QasmTest.read(text), text);
            return true;
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).as(text).containsPattern("^c.qasm:\\d+:\\d+: \\S");
            return false;
        }
    }

    private static void assertPlayable(List<Step> steps, String text) {
        assertThat(steps).as(text).isNotEmpty();
        for (Step step : steps) {
            if (step instanceof Step.Gate gate) {
                assertThat(gate.targets().get(0).gate().norm()).as(text).isCloseTo(1, within(1e-12));
            } else if (step instanceof Step.Delay delay) {
                assertThat(delay.seconds()).as(text).isFinite().isNotNegative();
            } else if (step instanceof Step.Repeat block) {
                assertPlayable(block.steps(), text);
            }
        }
    }
}
