package io.spinseq.internal.export;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Nearest;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The formats that can be written, by name and by extension. */
enum Format {
    SEGMENTS("segments"),
    BRUKER("bruker", ".bruker", ".bruk", ".pk", ".shp"),
    VARIAN("varian", ".rf"),
    PULSEQ("pulseq", ".seq"),
    PULSEQ_1_4("pulseq-1.4"),
    PULSEQ_1_5("pulseq-1.5"),
    SIGMF("sigmf", SigmfEncoder.EXTENSION, SigmfEncoder.META, SigmfEncoder.DATA),
    WAV("wav", ".wav"),
    CSV("csv", ".csv");

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list of strings.
    private final List<String> extensions;

    Format(String title, String... extensions) {
        this.title = title;
        this.extensions = List.of(extensions);
    }

    static Format named(String name) {
        for (Format format : values()) {
            if (format.title.equalsIgnoreCase(name)) {
                return format;
            }
        }
        throw new InvalidInputException(
                Mistakes.about("--format", name, "unknown format" + Nearest.hint(name, titles(), "formats")));
    }

    static Format guess(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        for (Format format : values()) {
            if (format.extensions.stream().anyMatch(name::endsWith)) {
                return format;
            }
        }
        throw new InvalidInputException("cannot tell the format of " + file + " from its extension; give --format: "
                + String.join(", ", titles()));
    }

    @Override
    public String toString() {
        return title;
    }

    private static List<String> titles() {
        return Arrays.stream(values()).map(Format::toString).toList();
    }
}
