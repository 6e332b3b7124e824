package io.spinseq.internal.input;

import io.spinseq.internal.input.Node.Scalar;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Puts back together the numbers that YAML cuts at a decimal comma inside square brackets. */
final class DecimalCommas {
    private DecimalCommas() {}

    /** Joins every pair that a decimal comma may have cut. */
    static List<Node> joined(List<Node> items) {
        List<Node> joined = new ArrayList<>();
        Iterator<Node> rest = items.iterator();
        for (int i = 0; rest.hasNext(); i++) {
            Node item = rest.next();
            if (isCut(items, i)) {
                item = ((Scalar) item).joinedTo(rest.next());
                i++;
            }
            joined.add(item);
        }
        return joined;
    }

    /**
     * Reads a list whose length gives no clue. With no space after any comma, as in compact JSON, every comma parts two
     * items. Otherwise a comma between digits is a decimal comma if the first part would lack its unit.
     *
     * @throws BadValue if both readings make sense
     */
    static List<Node> inOpenList(List<Node> items) {
        boolean spaced = false;
        for (int i = 0; i + 1 < items.size(); i++) {
            Node item = items.get(i);
            Node next = items.get(i + 1);
            spaced |= next.line() != item.line()
                    || next.column() > item.column() + item.written().length() + 1;
        }
        if (!spaced) {
            return items;
        }
        for (int i = 0; i + 1 < items.size(); i++) {
            if (isCut(items, i) && (isCut(items, i + 1) || standsAlone(items.get(i), items.get(i + 1)))) {
                String typed = items.get(i).written() + "," + items.get(i + 1).written();
                throw new BadValue("the comma in '" + Mistakes.brief(typed)
                        + "' is ambiguous; write a decimal point, or a space after the comma");
            }
        }
        return joined(items);
    }

    private static boolean isCut(List<Node> items, int i) {
        return i + 1 < items.size()
                && items.get(i) instanceof Scalar first
                && first.touches(items.get(i + 1))
                && endsInWholeNumber(first.text());
    }

    private static boolean endsInWholeNumber(String text) {
        int start = text.length();
        while (start > 0 && Character.isDigit(text.charAt(start - 1))) {
            start--;
        }
        return start == 0 || " +-*/(".indexOf(text.charAt(start - 1)) >= 0;
    }

    private static boolean standsAlone(Node first, Node second) {
        try {
            Value left = ((Scalar) first).expression().evaluate(Scope.EMPTY);
            Dimension right =
                    ((Scalar) second).expression().evaluate(Scope.EMPTY).dimension();
            return right != null && left.is(right) && !second.written().endsWith("%");
        } catch (BadValue e) {
            return true;
        }
    }
}
