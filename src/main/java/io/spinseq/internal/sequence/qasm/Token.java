package io.spinseq.internal.sequence.qasm;

import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Origin;
import java.util.Locale;

/** A word, number, string or symbol of a circuit. */
record Token(Kind kind, String text, Origin origin) {
    enum Kind {
        NAME,
        NUMBER,
        STRING,
        SYMBOL,
        END
    }

    /** Returns whether this is the symbol, or the word in either case. */
    boolean is(String word) {
        return kind != Kind.STRING && text.equalsIgnoreCase(word);
    }

    String lowerCase() {
        return text.toLowerCase(Locale.ROOT);
    }

    /** Returns this as a message names it. */
    String shown() {
        return kind == Kind.END ? "the end of the file" : "'" + Mistakes.brief(text) + "'";
    }
}
