package io.spinseq.internal.sequence;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The kinds of step: the keys that tell each, and those that may stand beside them. */
enum StepKind {
    GATE(TargetReader.FORMS, "sign", "method", "robust", "duration", "phase", "markers"),
    PULSE(List.of("pulse"), "markers"),
    SHAPE(List.of("shape"), "gate", "rotate", "u", "su2", "targets", "sign", "band", "markers"),
    DELAY(List.of("delay"), "markers"),
    SPACING(List.of("spacing"), "markers"),
    ACQUIRE(List.of("acquire"), "markers"),
    TRIGGER(List.of("trigger"), "markers"),
    VIRTUAL_Z(List.of("virtual_z")),
    BARRIER(List.of("barrier")),
    RESET(List.of("reset")),
    MEASURE(List.of("measure")),
    REPEAT(List.of("repeat"), "steps"),
    BLOCK(List.of("block")),
    DECOUPLE(List.of("decouple"));

    private static final Map<String, List<String>> UNDER = Map.of(
            "rotate", List.of("axis", "angle"),
            "pulse", List.of("duration", "phase", "amplitude", "offset"),
            "shape", List.of("file", "duration", "amplitude", "phase"),
            "acquire", List.of("duration", "points", "phase"),
            "trigger", List.of("timeout"),
            "decouple", List.of("train", "pulses", "spacing", "pi"));
    private static final Map<String, StepKind> BY_KEY = new LinkedHashMap<>();

    static {
        for (StepKind kind : values()) {
            for (String key : kind.telling) {
                BY_KEY.put(key, kind);
            }
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
    private final List<String> telling;

    @SuppressWarnings("ImmutableEnumChecker") // Made by List.copyOf.
    private final List<String> keys;

    private final String noun;

    StepKind(List<String> telling, String... beside) {
        List<String> all = new ArrayList<>(telling);
        Collections.addAll(all, beside);
        this.telling = telling;
        keys = List.copyOf(all);
        noun = "the ".concat(telling.get(0)).concat(" step");
    }

    /** Returns the kind that a key tells, if any. */
    static @Nullable StepKind of(String key) {
        return BY_KEY.get(key);
    }

    /** Returns the keys that tell a step's kind. */
    static Set<String> tellingKeys() {
        return Collections.unmodifiableSet(BY_KEY.keySet());
    }

    /** Returns the keys of the mapping under a telling key. */
    static List<String> under(String key) {
        return UNDER.getOrDefault(key, List.of());
    }

    List<String> keys() {
        return keys;
    }

    /** Returns its name in a message. */
    String noun() {
        return noun;
    }
}
