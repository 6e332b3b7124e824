package io.spinseq.internal.results;

import java.io.IOException;
import java.io.Writer;

/** Where a growing document goes. */
interface Sink {
    /** Some more of a document. */
    @FunctionalInterface
    interface Text {
        void writeTo(Writer out) throws IOException;
    }

    /** Adds to the document and makes it visible; {@code trailer} ends it, unless more is added. */
    void append(Text more, String trailer) throws IOException;

    void close() throws IOException;
}
