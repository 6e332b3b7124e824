package io.spinseq.internal.results;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.text.AtomicFile;
import io.spinseq.result.LinkStats;
import io.spinseq.result.ParameterValue;
import io.spinseq.result.PointResult;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's results as they come: {@link #write} for each point, then {@link #finish}. Closed without that, it
 * leaves a whole document of the points so far, or nothing if there were none.
 */
public final class ResultWriter implements AutoCloseable {
    private final Format format;
    private final Sink sink;
    private final Function<IOException, InvalidInputException> failure;
    private boolean started;

    private ResultWriter(Format format, Sink sink, Function<IOException, InvalidInputException> failure) {
        this.format = format;
        this.sink = sink;
        this.failure = failure;
    }

    /** Returns a writer of JSON to a stream, which it leaves open. The document ends when the writer is closed. */
    public static ResultWriter json(Writer out, RunInfo run) {
        return new ResultWriter(
                new JsonFormat(run),
                new StreamSink(out, false),
                e -> new InvalidInputException("cannot write the results to the output: " + e.getMessage(), e));
    }

    /**
     * Returns a writer of JSON or CSV, as the name ends. The file is whole at every moment, and an earlier one is
     * replaced only when the first point is done.
     *
     * @throws InvalidInputException if the name has another ending or the file cannot be written
     */
    public static ResultWriter toFile(Path file, RunInfo run) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".json") && !name.endsWith(".csv")) {
            throw new InvalidInputException("cannot tell the format of " + file + ": end its name in .json or .csv");
        }
        try {
            Format format = name.endsWith(".csv") ? new CsvFormat(run) : new JsonFormat(run);
            return new ResultWriter(format, open(file), e -> AtomicFile.cannotWrite(file, e));
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(file, e);
        }
    }

    /** Adds a point; it has reached the file or the stream when this returns. */
    public void write(PointResult point) {
        append(point.parameters(), out -> format.point(out, point), null);
    }

    /** Marks the run as complete. */
    public void finish(LinkStats link) {
        append(List.of(), out -> {}, link);
    }

    @Override
    public void close() {
        try {
            sink.close();
        } catch (IOException e) {
            throw failure.apply(e);
        }
    }

    private void append(List<ParameterValue> parameters, Sink.Text more, @Nullable LinkStats link) {
        try {
            sink.append(
                    out -> {
                        if (!started) {
                            format.header(out, parameters);
                        }
                        more.writeTo(out);
                    },
                    format.trailer(link));
            started = true;
        } catch (IOException e) {
            throw failure.apply(e);
        }
    }

    private static Sink open(Path file) throws IOException {
        if (!Files.exists(file)) {
            return new GrowingFile(file.toAbsolutePath());
        }
        if (!Files.isWritable(file)) {
            // Renaming over it would get round the protection.
            throw new AccessDeniedException(file.toString());
        }
        // A pipe must be written to, not replaced.
        return Files.isRegularFile(file)
                ? new GrowingFile(file.toRealPath())
                : new StreamSink(Files.newBufferedWriter(file), true);
    }
}
