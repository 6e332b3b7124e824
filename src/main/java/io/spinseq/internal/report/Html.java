package io.spinseq.internal.report;

import io.spinseq.internal.text.Show;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** A piece of the page. Text gets in only through {@link #text}, so none of a user's can become markup. */
final class Html {
    static final Html NOTHING = new Html("");

    private final String markup;

    private Html(String markup) {
        this.markup = markup;
    }

    static Html text(String text) {
        return new Html(Show.text(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;"));
    }

    /** Returns an element; {@code opening} is its name and any attributes, and is never a user's. */
    static Html element(String opening, Html... content) {
        String name = opening.split(" ", 2)[0];
        return new Html("<" + opening + ">" + all(Arrays.asList(content)) + "</" + name + ">");
    }

    static Html element(String opening, String text) {
        return element(opening, text(text));
    }

    static Html all(List<Html> pieces) {
        return new Html(pieces.stream().map(Html::toString).collect(Collectors.joining("\n")));
    }

    static Html table(List<String> headings, List<List<Html>> rows) {
        Html head =
                element("tr", all(headings.stream().map(h -> element("th", h)).toList()));
        List<Html> body = rows.stream()
                .map(row -> element(
                        "tr", all(row.stream().map(c -> element("td", c)).toList())))
                .toList();
        return element("table", element("thead", head), element("tbody", all(body)));
    }

    @Override
    public String toString() {
        return markup;
    }
}
