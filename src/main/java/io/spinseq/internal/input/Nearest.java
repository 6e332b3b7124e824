package io.spinseq.internal.input;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Suggests what a mistyped name was meant to be. */
public final class Nearest {
    private static final int MAX_LISTED = 30;
    private static final int MAX_COMPARED = 500;
    private static final int MAX_LENGTH = 64;

    private Nearest() {}

    /** Returns the end of a message: {@code ; did you mean 'x'?}, or else a list of the {@code plural}. */
    public static String hint(String word, Collection<String> names, String plural) {
        String nearest = among(word, names);
        if (nearest != null) {
            return "; did you mean '" + nearest + "'?";
        } else if (names.isEmpty()) {
            return "; there are no " + plural;
        }
        String listed = names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
        return "; the " + plural + " are " + listed + (names.size() > MAX_LISTED ? ", ..." : "");
    }

    /** Returns the name that is fewest slips away from {@code word}, or null if none is close. */
    public static @Nullable String among(String word, Collection<String> names) {
        if (word.isEmpty() || word.length() > MAX_LENGTH) {
            return null;
        }
        String typed = word.toLowerCase(Locale.ROOT);
        String best = null;
        double least = Math.max(1, (word.length() + 1) / 3) + 0.5;
        for (String name : names.stream().limit(MAX_COMPARED).toList()) {
            String known = name.toLowerCase(Locale.ROOT);
            int slips = known.length() > MAX_LENGTH ? MAX_LENGTH : distance(typed, known);
            // Of two equally near names, the one that starts the same is likelier.
            double score = slips + (known.regionMatches(0, typed, 0, 1) ? 0 : 0.25);
            if (score < least && slips < Math.max(typed.length(), known.length())) {
                best = name;
                least = score;
            }
        }
        return best;
    }

    /** Counts insertions, deletions, replacements and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                d[i][j] = Math.min(replace, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
