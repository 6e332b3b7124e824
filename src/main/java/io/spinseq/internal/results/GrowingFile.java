package io.spinseq.internal.results;

import java.io.BufferedWriter;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/**
 * A file that is a whole document at every moment, even if the process is killed: each version is made under a hidden
 * name and renamed into place.
 *
 * <p>Copying a large file for every point would take quadratic time. So the version that is replaced is kept, through
 * a hard link, and brought up to date for the next one. The streams are those of java.io because an interruption
 * closes a channel, and a finished point must still be written after Ctrl-C.
 */
final class GrowingFile implements Sink {
    /** Up to this size copying is cheap, and spares a slow reader from seeing the version it opened being reused. */
    private static final long COPY_BYTES = 1 << 18;

    private final Path file;
    private final Path draft;
    private final Path kept;

    /** How many bytes of the file come before its trailer. */
    private long fileBody;

    /** How many of those the draft already has. */
    private long draftBody;

    private long fileSize;

    /** Fails now if the folder cannot be written. An earlier file stays until the first {@link #append}. */
    GrowingFile(Path file) throws IOException {
        this.file = file;
        String stem = ".spinseq-" + UUID.randomUUID();
        draft = file.resolveSibling(stem + ".part");
        kept = file.resolveSibling(stem + ".kept");
        Files.delete(Files.createFile(draft));
    }

    @Override
    public void append(Text more, String trailer) throws IOException {
        if (fileSize > 0 && Files.size(file) != fileSize) {
            throw new IOException("another program changed it during the run");
        }
        try (RandomAccessFile old = new RandomAccessFile(draft.toFile(), "rw")) {
            old.setLength(draftBody);
        }
        long body;
        try (OutputStream bytes = new FileOutputStream(draft.toFile(), true)) {
            copyMissing(bytes);
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            more.writeTo(out);
            out.flush();
            body = Files.size(draft);
            bytes.write(trailer.getBytes(StandardCharsets.UTF_8));
        }
        long size = Files.size(draft);
        publish();
        fileBody = body;
        fileSize = size;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(draft);
        Files.deleteIfExists(kept);
    }

    private void copyMissing(OutputStream out) throws IOException {
        if (draftBody == fileBody) {
            return;
        }
        try (InputStream in = new FileInputStream(file.toFile())) {
            in.skipNBytes(draftBody);
            for (long at = draftBody; at < fileBody; at += COPY_BYTES) {
                out.write(in.readNBytes((int) Math.min(COPY_BYTES, fileBody - at)));
            }
        }
    }

    private void publish() throws IOException {
        boolean keeping = fileBody > COPY_BYTES && keepPresentVersion();
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        draftBody = 0;
        if (keeping) {
            Files.move(kept, draft);
            draftBody = fileBody;
        }
    }

    /** Returns false on a file system without hard links, where every version is copied afresh. */
    private boolean keepPresentVersion() {
        try {
            Files.createLink(kept, file);
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }
}
