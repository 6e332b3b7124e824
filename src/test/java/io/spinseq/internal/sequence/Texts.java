package io.spinseq.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.spinseq.error.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads sequences from text. */
final class Texts {
    static final String DRIVE = "drive: {carrier: 10 MHz, rabi: 25 kHz}\n";

    private Texts() {}

    static Sweep sweep(String text) {
        return sweep(text, Map.of());
    }

    static Sweep sweep(String text, Map<String, String> set) {
        SequenceFile file = SequenceFile.parse(text, "s.yaml", Path.of(""), set);
        file.device();
        return file.sweep();
    }

    /** Returns the messages with which reading fails, without the lines that they show. */
    static List<String> mistakes(Runnable reading) {
        InvalidInputException failure = catchThrowableOfType(InvalidInputException.class, reading::run);
        assertThat(failure).as("the refusal").isNotNull();
        return failure.getMessage()
                .lines()
                .filter(line -> !line.startsWith("    "))
                .toList();
    }

    static List<String> mistakes(String text) {
        return mistakes(() -> sweep(text));
    }

    /** Returns all that a sequence says, apart from where it says it. */
    static String meaning(Sequence sequence) {
        return sequence.toString().replaceAll("origin=[^,\\]]*", "");
    }

    static double delay(Sequence sequence, int step) {
        return ((Step.Delay) sequence.steps().get(step)).seconds();
    }
}
