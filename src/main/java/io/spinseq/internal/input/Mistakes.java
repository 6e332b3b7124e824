package io.spinseq.internal.input;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** Gathers the mistakes in a file and the files that it names, so that the user hears of all of them at once. */
public final class Mistakes {
    /** Reading stops at this many. */
    public static final int MAX_MISTAKES = 200;

    /** Aliases and sweeps can meet one mistake again and again, and reading stops after this many meetings. */
    private static final int MAX_REPEATS = 20_000;

    private static final int MAX_QUOTED = 80;
    private static final int MAX_LINE = 160;

    private record Place(Source source, int line, int column) {}

    private record Mistake(Place place, String cause, String circumstance) {}

    private final List<Mistake> found = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();
    private final Set<String> elsewhere = new LinkedHashSet<>();
    private final Set<Place> earlier = new HashSet<>();
    private Supplier<String> circumstance = String::new;
    private int settled;
    private int repeats;
    private int reports;

    /** Returns {@code key 'value': problem}. */
    public static String about(String key, String value, String problem) {
        return Show.text(value.isEmpty() ? key + ": " + problem : key + " '" + brief(value) + "': " + problem);
    }

    /** Returns as much of a user's text as a message should quote. */
    public static String brief(String text) {
        return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...";
    }

    /** Notes a mistake at a node. */
    public void add(Node node, String cause) {
        add(node.source(), node.line(), node.column(), cause);
    }

    /** Notes a mistake in the value of a key. An empty problem is one that has been reported already. */
    public void add(Node value, String key, String problem) {
        if (problem.isEmpty()) {
            reports++;
        } else {
            add(value, about(key, value.written(), problem));
        }
    }

    /** Notes a mistake at a line and column, which count from 1. */
    public void add(Source source, int line, int column, String cause) {
        reports++;
        Place place = new Place(source, line, column);
        if (earlier.contains(place)
                || found.stream()
                        .anyMatch(
                                old -> old.place().equals(place) && old.cause().equals(cause))) {
            if (++repeats > MAX_REPEATS) {
                throw failure();
            }
            return;
        }
        if (!sources.contains(source)) {
            sources.add(source);
        }
        found.add(new Mistake(place, cause, circumstance.get()));
        if (found.size() >= MAX_MISTAKES) {
            throw failure();
        }
    }

    /** Notes a finished message, such as one about an option or from another file's reader. */
    public void addMessage(String message) {
        reports++;
        elsewhere.add(message);
    }

    /** Adds these words to later mistakes, and ignores later ones at places that already have one. */
    public void circumstance(Supplier<String> words) {
        circumstance = words;
        for (; settled < found.size(); settled++) {
            earlier.add(found.get(settled).place());
        }
    }

    /** Returns a count that rises with every report, so that a caller can tell whether a part was read cleanly. */
    public int reports() {
        return reports;
    }

    public boolean any() {
        return !found.isEmpty() || !elsewhere.isEmpty();
    }

    /** Throws {@link #failure} if there are any. */
    public void throwIfAny() {
        if (any()) {
            throw failure();
        }
    }

    /** Returns the error that lists them in the order of the text, each followed by its line. */
    public InvalidInputException failure() {
        found.sort(
                Comparator.comparingInt((Mistake m) -> sources.indexOf(m.place().source()))
                        .thenComparingInt(m -> m.place().line())
                        .thenComparingInt(m -> m.place().column()));
        StringJoiner message = new StringJoiner("\n");
        for (Mistake mistake : found) {
            Place place = mistake.place();
            Origin origin = new Origin(place.source().name(), place.line(), place.column());
            message.add(origin + ": " + Show.text(mistake.cause() + mistake.circumstance()));
            showLine(place, message);
        }
        elsewhere.forEach(message::add);
        if (found.size() >= MAX_MISTAKES) {
            message.add("stopped after " + MAX_MISTAKES + " mistakes");
        }
        return new InvalidInputException(message.toString());
    }

    private static void showLine(Place place, StringJoiner message) {
        String line = place.source().line(place.line());
        if (line.isBlank()) {
            return;
        }
        int column = Math.min(place.column() - 1, line.length());
        int from = line.length() <= MAX_LINE ? 0 : Math.max(0, column - MAX_LINE / 2);
        message.add("    " + Show.text(line.substring(from, Math.min(line.length(), from + MAX_LINE))));
        message.add("    " + " ".repeat(column - from) + "^");
    }
}
