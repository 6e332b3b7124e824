package io.spinseq.internal.text;

import io.spinseq.error.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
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

    private static final int MAX_LINKS = 40;

    private AtomicFile() {}

    /** Writes {@code file}; if {@code content} throws, an earlier file is left as it was. */
    public static void write(Path file, Content content) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or a terminal must be written to, not replaced.
                fill(file, content);
            } else {
                replace(behindLinks(file), content);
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

    /** Returns the file that a link leads to, which need not exist yet. */
    private static Path behindLinks(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static void replace(Path file, Content content) throws IOException {
        Path partial = Files.createFile(file.resolveSibling(".spinseq-" + UUID.randomUUID() + ".part"));
        try {
            if (Files.exists(file)) {
                keepPermissions(file, partial);
            }
            fill(partial, content);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static void keepPermissions(Path old, Path partial) throws IOException {
        if (!Files.isWritable(old)) {
            throw new AccessDeniedException(old.toString());
        }
        try {
            Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(old));
        } catch (UnsupportedOperationException | FileSystemException ignored) {
            // Windows, memory sticks and some network shares have none to keep.
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            content.writeTo(out);
        }
    }
}
