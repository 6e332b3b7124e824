package io.spinseq.testing;

import java.nio.file.Path;
import java.util.Objects;

/** Other people's files, which are not part of the project. Tests that read them carry the tag {@code samples}. */
public final class Samples {
    private Samples() {}

    /** Returns a file in the folder that {@code SPINSEQ_SAMPLES} names. */
    public static Path file(String name) {
        return Path.of(Objects.requireNonNull(System.getenv("SPINSEQ_SAMPLES"), "SPINSEQ_SAMPLES is not set"), name);
    }
}
