package io.spinseq.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The commands that run what {@code scripts/test-firmware} has built. */
final class Built {
    private Built() {}

    static List<String> posix(String... options) {
        return command(List.of(file("build/spinseq-posix")), options);
    }

    /** The same program under ASan and UBSan. */
    static List<String> sanitizedPosix(String... options) {
        return command(List.of(file("build/spinseq-posix-sanitized")), options);
    }

    static List<String> emulator(String... options) {
        file("emulator/node_modules/rp2040js");
        return command(List.of("node", file("emulator/main.js"), "--image", file("build/spinseq-pico.uf2")), options);
    }

    private static List<String> command(List<String> start, String... options) {
        List<String> words = new ArrayList<>(start);
        words.addAll(List.of(options));
        return words;
    }

    private static String file(String name) {
        Path path = Path.of("firmware-interface", name).toAbsolutePath();
        assertThat(path).as("made by scripts/test-firmware").exists();
        return path.toString();
    }
}
