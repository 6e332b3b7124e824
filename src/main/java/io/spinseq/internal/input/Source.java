package io.spinseq.internal.input;

import io.spinseq.internal.text.Show;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The text of one file, kept to show the line of a mistake. */
public final class Source {
    private final String name;
    private final String text;
    private final Path folder;

    /** Takes the name that messages give the file, its text, and the folder from which its paths start. */
    public Source(String name, String text, Path folder) {
        this.name = Show.text(name);
        this.text = TextFile.plain(text);
        this.folder = folder;
    }

    /** Reads a file of at most {@code maxBytes}. */
    public static Source read(Path file, long maxBytes) {
        Path parent = file.getParent();
        return new Source(file.toString(), TextFile.read(file, maxBytes), parent == null ? Path.of("") : parent);
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    /** Returns the file's name without its folder and extension. */
    public String stem() {
        String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        return last.lastIndexOf('.') > 0 ? last.substring(0, last.lastIndexOf('.')) : last;
    }

    /**
     * Returns the file that a path written in this one means. Either kind of slash parts folders.
     *
     * @throws BadValue if there is no such file
     */
    public Path resolve(String path) {
        try {
            Path file = folder.resolve(path);
            if (!Files.exists(file)) {
                file = asNamedOnDisk(Path.of(path.replace('\\', '/')));
            }
            if (!Files.isRegularFile(file)) {
                throw new BadValue(Files.exists(file) ? "not a regular file: " + file : "no such file: " + file);
            }
            return file;
        } catch (InvalidPathException e) {
            throw new BadValue("not a path that this system can open: " + e.getReason());
        }
    }

    /** The path has been made plain with the rest of the text, but a file's name may hold a dash or a no-break space. */
    private Path asNamedOnDisk(Path path) {
        Path found = path.getRoot() == null ? folder : folder.resolve(path.getRoot());
        for (Path part : path) {
            Path next = found.resolve(part);
            String[] names =
                    Files.exists(next) ? null : new File(found.toAbsolutePath().toString()).list();
            for (String other : names == null ? new String[0] : names) {
                next = TextFile.plain(other).equals(part.toString()) ? found.resolve(other) : next;
            }
            found = next;
        }
        return found;
    }

    /** Returns a line, counted from 1, or nothing if the text has fewer. */
    String line(int number) {
        int start = 0;
        for (int i = 1; i < number; i++) {
            start = text.indexOf('\n', start) + 1;
            if (start == 0) {
                return "";
            }
        }
        int end = text.indexOf('\n', start);
        return text.substring(start, end < 0 ? text.length() : end);
    }
}
