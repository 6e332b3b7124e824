package io.spinseq.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The YAML files of config/, as they ship in the jar. */
public final class Shipped {
    private static final String ROOT = "io/spinseq/config/";
    private static final String EXTENSION = ".yaml";

    private Shipped() {}

    /** Returns the names in a folder, {@code devices} or {@code sequences}, in alphabetical order and with no extension. */
    public static List<String> names(String folder) {
        // Not every jar has entries for its folders, so a file that is always there leads to the others.
        URL known = Objects.requireNonNull(Shipped.class.getResource("/" + ROOT + "devices/ideal" + EXTENSION));
        String prefix = ROOT + folder + "/";
        try {
            if (known.openConnection() instanceof JarURLConnection connection) {
                connection.setUseCaches(false);
                try (JarFile jar = connection.getJarFile()) {
                    return stems(jar.stream()
                            .map(JarEntry::getName)
                            .filter(entry -> entry.startsWith(prefix))
                            .map(entry -> entry.substring(prefix.length())));
                }
            }
            try (Stream<Path> files =
                    Files.list(Path.of(known.toURI()).resolve("../../" + folder).normalize())) {
                return stems(files.map(file -> file.getFileName().toString()));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot list the shipped " + folder, e);
        }
    }

    /** Returns a file's text, or nothing if there is none of that name. */
    public static Optional<String> text(String folder, String name) {
        try (InputStream in = Shipped.class.getResourceAsStream("/" + ROOT + folder + "/" + name + EXTENSION)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> stems(Stream<String> files) {
        return files.filter(file -> file.endsWith(EXTENSION) && !file.contains("/"))
                .map(file -> file.substring(0, file.length() - EXTENSION.length()))
                .sorted()
                .toList();
    }
}
