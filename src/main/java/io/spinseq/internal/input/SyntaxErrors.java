package io.spinseq.internal.input;

import java.util.Iterator;
import java.util.Locale;
import java.util.Optional;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Puts the YAML parser's complaints in the words of someone who typed the file. */
final class SyntaxErrors {
    private static final String TAB = "a tab is used as indentation; YAML needs spaces";

    private SyntaxErrors() {}

    /** Notes why parsing failed; {@code line} and {@code column} are those of the last thing that was read. */
    static void explain(Source source, RuntimeException failure, int line, int column, Mistakes mistakes) {
        if (!(failure instanceof MarkedYamlEngineException marked)) {
            if (!controlCharacters(source, mistakes)) {
                mistakes.add(source, line, column, "not valid YAML from here on");
            }
            return;
        }
        Optional<Mark> place = marked.getProblemMark().or(marked::getContextMark);
        int atLine = place.map(mark -> mark.getLine() + 1).orElse(line);
        int atColumn = place.map(mark -> mark.getColumn() + 1).orElse(column);
        if (tabColumn(source.line(atLine)) > 0) {
            tabs(source, mistakes);
            return;
        }
        String text = source.line(atLine).strip();
        if (text.startsWith("```")) {
            mistakes.add(source, atLine, 1, "this is a Markdown fence, not YAML; remove the lines with ```");
            return;
        }
        String problem = String.valueOf(marked.getProblem());
        if (problem.contains("(TAB)")) {
            mistakes.add(source, atLine, atColumn, TAB);
            return;
        }
        String context = String.valueOf(marked.getContext());
        Mark start = marked.getContextMark().orElse(null);
        if (start != null && problem.contains("could not find expected ':'")) {
            mistakes.add(
                    source,
                    start.getLine() + 1,
                    start.getColumn() + 1,
                    "expected 'key: value', with a space after the colon");
        } else if (start != null
                && (context.contains("flow") || context.contains("quoted"))
                && (start.getLine() + 1 < atLine || problem.contains("stream"))) {
            mistakes.add(
                    source,
                    start.getLine() + 1,
                    start.getColumn() + 1,
                    "a bracket or quote that opens here is not closed, or a comma is missing (line " + atLine + ": "
                            + problem + ")");
        } else if (problem.contains("<block end>")) {
            mistakes.add(
                    source,
                    atLine,
                    atColumn,
                    "not valid YAML: this does not continue the list or the keys above it; check the indentation, the"
                            + " quotes, and that each item of a list starts with '- '");
        } else {
            mistakes.add(source, atLine, atColumn, "not valid YAML: " + problem + advice(problem, context));
        }
    }

    private static String advice(String problem, String context) {
        if (problem.contains("mapping values are not allowed")) {
            return "; check the indentation and the line above, and put text that holds ': ' in quotes";
        } else if (problem.contains("escape") || context.contains("double-quoted")) {
            return "; put text with backslashes in single quotes";
        }
        return "";
    }

    private static void tabs(Source source, Mistakes mistakes) {
        Iterator<String> lines = source.text().lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            int column = tabColumn(lines.next());
            if (column > 0) {
                mistakes.add(source, number, column, TAB);
            }
        }
    }

    /** Returns the column of a tab in the line's indentation, or 0. */
    private static int tabColumn(String line) {
        int tab = line.indexOf('\t');
        return tab >= 0 && line.substring(0, tab).isBlank() ? tab + 1 : 0;
    }

    private static boolean controlCharacters(Source source, Mistakes mistakes) {
        Iterator<String> lines = source.text().lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            int[] points = lines.next().codePoints().toArray();
            for (int i = 0; i < points.length; i++) {
                if (!StreamReader.isPrintable(points[i])) {
                    mistakes.add(
                            source,
                            number,
                            i + 1,
                            String.format(
                                    Locale.ROOT,
                                    "the character U+%04X is not allowed; is this a text file?",
                                    points[i]));
                    return true;
                }
            }
        }
        return false;
    }
}
