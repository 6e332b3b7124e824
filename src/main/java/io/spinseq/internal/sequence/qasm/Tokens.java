package io.spinseq.internal.sequence.qasm;

import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Origin;
import io.spinseq.internal.input.Source;
import io.spinseq.internal.sequence.qasm.Token.Kind;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cursor over a circuit's tokens, which also gathers the mistakes found among them. */
final class Tokens {
    private static final Pattern NUMBER =
            Pattern.compile("(?:\\d[\\d_]*+\\.?+[\\d_]*+|\\.\\d[\\d_]*+)(?:[eE][+-]?\\d++)?");
    private static final Pattern COMMA_FRACTION = Pattern.compile(",\\d++(?:[eE][+-]?\\d++)?+(?![._])");
    private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
    private static final String QUOTES = "\"'\u201c\u201d\u201e\u2018\u2019";

    private final String text;
    private final Source source;
    private final Mistakes mistakes = new Mistakes();
    private int position;
    private int line = 1;
    private int lineStart;
    private long count;
    private int openBraces;
    private Token current;
    private Token previous;

    Tokens(Source source) {
        this.source = source;
        text = source.text();
        current = scan();
        previous = current;
    }

    Token peek() {
        return current;
    }

    Token next() {
        previous = current;
        openBraces = Math.max(0, openBraces + (current.is("{") ? 1 : current.is("}") ? -1 : 0));
        current = scan();
        count++;
        return previous;
    }

    /** Returns how many tokens have been passed. */
    long count() {
        return count;
    }

    boolean atEnd() {
        return current.kind() == Kind.END;
    }

    boolean accept(String word) {
        boolean found = current.is(word);
        if (found) {
            next();
        }
        return found;
    }

    void expect(String word) {
        if (!accept(word)) {
            throw expected("'" + word + "'");
        }
    }

    Token expect(Kind kind, String what) {
        if (current.kind() != kind) {
            throw expected(what);
        }
        return next();
    }

    /** Passes a statement's semicolon. One that is missing at the end of a line does not hide the next statement. */
    void endStatement() {
        if (accept(";")) {
            return;
        } else if (!atEnd() && current.origin().line() == previous.origin().line()) {
            throw expected("';'");
        }
        note(new Refusal(previous, "a ';' is missing after " + previous.shown()));
    }

    Refusal expected(String what) {
        return new Refusal(atEnd() ? previous : current, "expected " + what + " but found " + current.shown());
    }

    /** Reads a statement. If it is refused, notes why and passes the rest of it, with any block that it opens. */
    void attempt(Runnable statement) {
        int depth = openBraces;
        long start = count;
        try {
            statement.run();
        } catch (Refusal refusal) {
            note(refusal);
            while (!atEnd() && (count == start || !hasLeftStatement(depth))) {
                next();
            }
        }
    }

    /** Takes a comma that directly follows the current whole number, with the digits after it, as its decimals. */
    void widenOverDecimalComma() {
        if (!text.startsWith(",", position) || !current.text().chars().allMatch(Character::isDigit)) {
            return;
        }
        Matcher fraction = COMMA_FRACTION.matcher(text).region(position, text.length());
        if (fraction.lookingAt()) {
            Token whole = new Token(Kind.NUMBER, current.text() + fraction.group(), current.origin());
            if (MAY_BE_THOUSANDS.matcher(whole.text()).matches()) {
                throw new Refusal(
                        whole,
                        "the comma in " + whole.shown() + " may mark decimals or thousands; write a point, or nothing");
            } else if (whole.text().length() == 3 && previous.is("(") && text.startsWith(")", fraction.end())) {
                throw new Refusal(
                        whole,
                        whole.shown()
                                + " may be two parameters, where one is taken, or have a decimal comma; write a point");
            }
            position = fraction.end();
            current = new Token(Kind.NUMBER, whole.text().replace(',', '.'), current.origin());
        }
    }

    void note(Refusal refusal) {
        mistakes.add(source, refusal.origin().line(), refusal.origin().column(), refusal.reason());
    }

    /** Notes a mistake after which there is no point in reading on, and throws all that were found. */
    void giveUp(Origin origin, String reason) {
        note(new Refusal(origin, reason));
        throwMistakes();
    }

    void throwMistakes() {
        mistakes.throwIfAny();
    }

    private boolean hasLeftStatement(int depth) {
        boolean ended = previous.is(";") || (previous.is("}") && !current.is("{"));
        return openBraces <= depth && ((depth > 0 && current.is("}")) || (ended && !current.is("else")));
    }

    private Token scan() {
        skipBlanksAndComments();
        Origin origin = here();
        int start = position;
        if (start == text.length()) {
            return new Token(Kind.END, "", origin);
        }
        char first = text.charAt(position++);
        Kind kind = Kind.SYMBOL;
        if (Character.isLetter(first) || first == '_' || first == '$') {
            kind = Kind.NAME;
            while (position < text.length()
                    && (Character.isLetterOrDigit(text.charAt(position)) || text.charAt(position) == '_')) {
                position++;
            }
        } else if (first == '.' || Character.isDigit(first)) {
            Matcher number = NUMBER.matcher(text).region(start, text.length());
            if (number.lookingAt()) {
                kind = Kind.NUMBER;
                position = number.end();
            }
        } else if (QUOTES.indexOf(first) >= 0) {
            for (int end = position; end < text.length() && text.charAt(end) != '\n'; end++) {
                if (QUOTES.indexOf(text.charAt(end)) >= 0) {
                    position = end + 1;
                    return new Token(Kind.STRING, text.substring(start + 1, end), origin);
                }
            }
        } else if (text.startsWith("->", start) || text.startsWith("**", start)) {
            position++;
        }
        return new Token(kind, text.substring(start, position), origin);
    }

    private void skipBlanksAndComments() {
        while (position < text.length()) {
            int end = position + 1;
            if (text.startsWith("//", position)) {
                int lineEnd = text.indexOf('\n', position);
                end = lineEnd < 0 ? text.length() : lineEnd;
            } else if (text.startsWith("/*", position)) {
                int close = text.indexOf("*/", position + 2);
                if (close < 0) {
                    giveUp(here(), "this comment is never closed with '*/'");
                }
                end = close + 2;
            } else if (!Character.isWhitespace(text.charAt(position))) {
                return;
            }
            while (position < end) {
                if (text.charAt(position++) == '\n') {
                    line++;
                    lineStart = position;
                }
            }
        }
    }

    private Origin here() {
        return new Origin(source.name(), line, position - lineStart + 1);
    }
}
