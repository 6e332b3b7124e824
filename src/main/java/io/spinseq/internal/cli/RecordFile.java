package io.spinseq.internal.cli;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.export.SegmentTable;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.text.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The segment table of what the simulator played for its latest host, with the runs one after another. */
final class RecordFile implements AutoCloseable {
    private final Path file;
    private final DeviceProfile device;
    private Writer out;
    private SegmentTable table;
    private long tick;

    /** Starts the file with its header. */
    RecordFile(Path file, DeviceProfile device) {
        this.file = file;
        this.device = device;
        out = create(file);
        table = new SegmentTable(device, out);
        flush();
    }

    void runStarts(boolean firstOfSession) {
        if (firstOfSession && tick != 0) {
            close();
            out = create(file);
            table = new SegmentTable(device, out);
            tick = 0;
            flush();
        }
    }

    void play(Played segment) {
        try {
            table.play(new Played(
                    tick,
                    segment.ticks(),
                    segment.amplitude(),
                    segment.phase(),
                    segment.offset(),
                    segment.markers(),
                    segment.step()));
        } catch (UncheckedIOException e) {
            throw AtomicFile.cannotWrite(file, Objects.requireNonNull(e.getCause()));
        }
        tick += segment.ticks();
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(file, e);
        }
    }

    void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(file, e);
        }
    }

    private static Writer create(Path file) {
        try {
            return Files.newBufferedWriter(file);
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(file, e);
        }
    }
}
