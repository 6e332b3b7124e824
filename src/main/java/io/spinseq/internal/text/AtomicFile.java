package io.spinseq.internal.text;

import io.spinseq.error.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/** Writes a file so that readers see the old one or the whole new one. */
public final class AtomicFile {
    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private AtomicFile() {}

    /** Writes {@code file}; if {@code content} throws, an earlier file is left as it was. */
    public static void write(Path file, Content content) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or a terminal must be written to, not replaced.
                fill(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
            }
        } catch (IOException e) {
            throw cannotWrite(file, e);
        } catch (UncheckedIOException e) {
            throw cannotWrite(file, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Refuses to write {@code file} if it is the input of that name; {@code what} says which input that is. */
    public static void refuseToReplace(Path file, String input, String what) {
        boolean same;
        try {
            same = Files.isRegularFile(file) && Files.isSameFile(file, Path.of(input));
        } catch (IOException | InvalidPathException notAFile) {
            same = false;
        }
        if (same) {
            throw new InvalidInputException("cannot write " + file + ": it is " + what + " itself");
        }
    }

    /** Returns the error that tells the user why {@code file} could not be written. */
    public static InvalidInputException cannotWrite(Path file, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "its folder does not exist"
                : cause instanceof AccessDeniedException
                        ? "permission denied"
                        : Files.isDirectory(file) ? "it is a folder" : String.valueOf(cause.getMessage());
        return new InvalidInputException("cannot write " + file + ": " + reason, cause);
    }

    private static void replace(Path file, Content content) throws IOException {
        Path partial = Files.createFile(file.resolveSibling(".spinseq-" + UUID.randomUUID() + ".part"));
        try {
            fill(partial, content);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
