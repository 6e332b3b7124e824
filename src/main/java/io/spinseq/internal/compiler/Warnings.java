package io.spinseq.internal.compiler;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What was rounded by enough to matter: each sentence once, and only the first few. */
final class Warnings {
    private static final int MOST = 20;

    private final Set<String> sentences = new LinkedHashSet<>();

    void add(Place place, String what) {
        sentences.add(sentences.size() < MOST ? place.say(what) : "more warnings are left out");
    }

    List<String> list() {
        return List.copyOf(sentences);
    }
}
