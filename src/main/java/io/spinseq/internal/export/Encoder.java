package io.spinseq.internal.export;

import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Storage;
import io.spinseq.internal.export.waveform.Survey;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.text.AtomicFile;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Writes a format that has a raster and digits of its own. */
interface Encoder {
    /** Writes text. */
    @FunctionalInterface
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** A format that is one text file, and so may go to a stream. */
    interface Text extends Encoder {
        void write(Waveform waveform, Writer out) throws IOException;

        @Override
        default List<Path> write(Waveform waveform, Path file) {
            writeText(file, out -> write(waveform, out));
            return List.of(file);
        }
    }

    /** Returns the format as a device. */
    Raster raster();

    /** Refuses what the format cannot hold, and reports what it would round. */
    void admit(Clip clip, Survey survey, Consumer<String> warnings);

    Storage storage(Sampling sampling);

    /** Returns what the user needs to know to play the file. */
    List<String> summary(Waveform waveform);

    /** Writes atomically, and returns the files. */
    List<Path> write(Waveform waveform, Path file);

    static void writeText(Path file, Content content) {
        AtomicFile.write(file, bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            content.writeTo(out);
            out.flush();
        });
    }
}
