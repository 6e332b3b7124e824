package io.spinseq.internal.sequence;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.device.Profiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A Jazzer target: any text is either read, as a sequence and as a profile, or refused with a place. */
public final class SequenceFuzzer {
    private static final Path FOLDER = Path.of("src/test/resources/compat/format-1");
    private static final Pattern PLACED = Pattern.compile("^[^\n]+:\\d+:\\d+: .");

    private SequenceFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        readsAsSequence(text);
        readsAsProfile(text);
    }

    static boolean readsAsSequence(String text) {
        return reads(text, () -> {
            Sweep sweep = SequenceFile.parse(text, "s.yaml", FOLDER, Map.of()).sweep();
            return sweep.at(sweep.points() - 1);
        });
    }

    static boolean readsAsProfile(String text) {
        return reads(text, () -> Profiles.parse(text, "p.yaml", FOLDER));
    }

    private static boolean reads(String text, Supplier<Object> reading) {
        try {
            // NaN stands in for a mistaken value, so it must never come out.
            if (reading.get().toString().contains("NaN") && !text.contains("NaN")) {
                throw new AssertionError("NaN was read from:\n" + text);
            }
            return true;
        } catch (InvalidInputException e) {
            if (!PLACED.matcher(e.getMessage()).find()) {
                throw new AssertionError("a refusal without a place for:\n" + text, e);
            }
            return false;
        }
    }
}
