package io.spinseq.internal.results;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;

/** A document on a stream, which cannot take text back and so gets its trailer only at the end. */
final class StreamSink implements Sink {
    private final Writer out;
    private final boolean owned;
    private String trailer = "";

    /** Closes {@code out} at the end if it is {@code owned}. */
    StreamSink(Writer out, boolean owned) {
        this.out = out;
        this.owned = owned;
    }

    @Override
    public void append(Text more, String trailer) throws IOException {
        more.writeTo(out);
        this.trailer = trailer;
        flush();
    }

    @Override
    public void close() throws IOException {
        try {
            if (!trailer.isEmpty()) {
                out.write(trailer);
                trailer = "";
                flush();
            }
        } finally {
            if (owned) {
                out.close();
            }
        }
    }

    private void flush() throws IOException {
        out.flush();
        if (out instanceof PrintWriter quiet && quiet.checkError()) {
            throw new IOException("it was closed, or the disk is full");
        }
    }
}
