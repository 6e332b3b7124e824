package io.spinseq.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A test class named {@code …Fuzzer}, with {@code public static void fuzzerTestOneInput(byte[])}. */
record FuzzTarget(String className) {
    private static final Path SOURCES = Path.of("src/test/java");

    static List<FuzzTarget> all() throws IOException {
        try (Stream<Path> files = Files.walk(SOURCES)) {
            return files.map(file -> SOURCES.relativize(file).toString())
                    .filter(name -> name.endsWith("Fuzzer.java"))
                    .sorted()
                    .map(name -> new FuzzTarget(name.replace(".java", "").replaceAll("[/\\\\]", ".")))
                    .toList();
        }
    }

    String name() {
        return className.substring(className.lastIndexOf('.') + 1);
    }

    /** Returns the folder of its seeds, and of the inputs that once made it fail. */
    Path keptInputs() {
        return Path.of("src/test/resources/fuzz", name());
    }

    @Override
    public String toString() {
        return name();
    }
}
