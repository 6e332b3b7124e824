package io.spinseq.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One titled part of the page. It accepts a sentence for each thing that had to be left out of it. */
final class Section implements Consumer<String> {
    private final String id;
    private final String title;
    private final List<Html> content = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Section(String id, String title) {
        this.id = id;
        this.title = title;
    }

    @Override
    public void accept(String note) {
        notes.add(note);
    }

    /** Adds a paragraph, and what it describes. */
    void add(String description, Html... things) {
        content.add(Html.element("p", description));
        content.addAll(List.of(things));
    }

    /** Adds the place in which the page's script draws this section's plots; the hint is not printed. */
    void addPlots(String description, String hint) {
        content.add(Html.element("p", Html.text(description), Html.element("span class=\"hint\"", hint)));
        content.add(Html.element("div class=\"plots\""));
    }

    /** Returns the section, or nothing if it has nothing to say. */
    Html html() {
        if (content.isEmpty() && notes.isEmpty()) {
            return Html.NOTHING;
        }
        List<Html> said = notes.stream()
                .map(note -> Html.element("p class=\"note\"", note))
                .toList();
        return Html.element("section id=\"" + id + "\"", Html.element("h2", title), Html.all(said), Html.all(content));
    }
}
