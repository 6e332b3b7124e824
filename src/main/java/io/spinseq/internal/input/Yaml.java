package io.spinseq.internal.input;

import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a file into {@link Node}s, within limits that hold whatever the text. */
public final class Yaml {
    /** The deepest nesting of lists and mappings. */
    static final int MAX_DEPTH = 100;
    /** The most keys and values in a file, counting what an alias stands for each time. */
    static final int MAX_NODES = 4_000_000;

    /** The most characters in one key or value. */
    static final int MAX_SCALAR = 10_000;

    static final String TOO_MANY = "more than the limit of " + MAX_NODES + " keys and values, with aliases expanded";
    /** The key whose mapping lends its keys to the one around it. */
    static final String MERGE = "<<";

    private Yaml() {}

    /**
     * Returns the mapping that a file holds. Mistakes that leave the rest readable are only noted.
     *
     * @param expected what the file should be, as in {@code a sequence, with the keys drive and steps}
     * @throws InvalidInputException with all mistakes so far, if there is no mapping to return
     */
    public static Mapping read(Source source, String expected, Mistakes mistakes) {
        Node root = PlainYaml.read(source, mistakes);
        if (root == null) {
            root = FullYaml.read(source, mistakes);
        }
        if (root instanceof Mapping mapping) {
            checkFormat(mapping.get("format"), mistakes);
            return mapping;
        }
        mistakes.add(root, (root.isNull() ? "the file is empty; expected " : "expected ") + expected);
        throw mistakes.failure();
    }

    /** A later format is refused alone, because its keys would only show as so many mistakes. */
    private static void checkFormat(@Nullable Node format, Mistakes mistakes) {
        if (format != null && new Values(mistakes, Scope.EMPTY).count(format, "format", 1, Long.MAX_VALUE) > 1) {
            mistakes.add(format, "format", "this version of spinseq reads format 1 only; the file needs a newer one");
            throw mistakes.failure();
        }
    }

    static boolean hasDuplicate(List<Pair> pairs) {
        if (pairs.size() <= 2) {
            return pairs.size() == 2 && pairs.get(0).name().equals(pairs.get(1).name());
        }
        Set<String> names = new HashSet<>();
        for (Pair pair : pairs) {
            if (!names.add(pair.name())) {
                return true;
            }
        }
        return false;
    }
}
