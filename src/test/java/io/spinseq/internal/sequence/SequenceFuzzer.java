package io.spinseq.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.device.Profiles;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** A Jazzer target: any text is either read, as a sequence and as a profile, or refused with a place. */
public final class SequenceFuzzer {
    private SequenceFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        readsAsSequence(text);
        readsAsProfile(text);
    }

    static boolean readsAsSequence(String text) {
        return reads(() -> {
            Sweep sweep = SequenceFile.parse(text, "s.yaml", FormatOneTest.FOLDER, Map.of())
                    .sweep();
            // NaN stands in for a mistaken value, so it must never come out.
            assertThat(sweep.at(sweep.points() - 1).toString()).as(text).doesNotContainPattern("(?<!name)=NaN[,\\]]");
        });
    }

    static boolean readsAsProfile(String text) {
        return reads(() -> assertThat(
                        Profiles.parse(text, "p.yaml", FormatOneTest.FOLDER).toString())
                .as(text)
                .doesNotContainPattern("(?<!name|driver)=NaN[,\\]]"));
    }

    private static boolean reads(Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).containsPattern("^[^\n]+:\\d+:\\d+: \\S");
            return false;
        }
    }
}
