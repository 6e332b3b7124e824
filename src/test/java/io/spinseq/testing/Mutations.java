package io.spinseq.testing;

import java.util.List;
import java.util.Random;

/** Seeded damage to YAML, of the kinds that hands and editors do. */
public final class Mutations {
    private static final List<String> PIECES = List.of(
            " ",
            "  ",
            "\n",
            "\n  ",
            "\n- ",
            "- ",
            "-",
            ":",
            ": ",
            ",",
            ", ",
            "[",
            "]",
            "{",
            "}",
            "#",
            " #",
            "'",
            "\"",
            "\\",
            "\t",
            "?",
            "? ",
            "&a ",
            "*a",
            "!",
            "|",
            ">",
            "%",
            "---",
            "...",
            "<<: ",
            "~",
            "0",
            "9",
            ".",
            "e308",
            "e-320",
            "(",
            ")",
            "/",
            "*",
            "^",
            "pi",
            "tau",
            "t90",
            "µ",
            "±",
            "\u0085",
            "\u2028",
            "\uD835\uDF0B",
            "\0");

    private Mutations() {}

    /** Returns {@code text} with one to three changes. */
    public static String of(String text, Random random) {
        StringBuilder out = new StringBuilder(text);
        for (int left = 1 + random.nextInt(3); left > 0 && out.length() > 0; left--) {
            int at = random.nextInt(out.length());
            int end = Math.min(out.length(), at + 1 + random.nextInt(random.nextBoolean() ? 2 : 30));
            String piece = PIECES.get(random.nextInt(PIECES.size()));
            switch (random.nextInt(5)) {
                case 0 -> out.delete(at, end);
                case 1 -> out.replace(at, end, piece);
                case 2 -> out.insert(random.nextInt(out.length()), out.substring(at, end));
                default -> out.insert(at, piece);
            }
        }
        return out.toString();
    }
}
