package io.spinseq.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** A line of proto/golden-frames.txt, with the words after its kind and name. */
public record Golden(String name, List<String> words) {
    public static List<Golden> all(String kind) {
        try {
            return Files.readAllLines(Path.of("proto/golden-frames.txt")).stream()
                    .map(line -> List.of(line.split(" ", -1)))
                    .filter(words -> words.get(0).equals(kind))
                    .map(words -> new Golden(words.get(1), words.subList(2, words.size())))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Golden named(String kind, String name) {
        return all(kind).stream()
                .filter(line -> line.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    public byte[] bytes(int word) {
        return HexFormat.of().parseHex(words.get(word));
    }
}
