package io.spinseq.internal.compiler;

import io.spinseq.internal.device.Wiring;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What can be played but may not be what was meant: each sentence once, and only the first few. */
final class Warnings {
    /** Rounding that changes a length or an amplitude by more than this share earns a warning. */
    static final double NOTABLE = 1e-3;

    private static final int MOST = 20;

    private final Set<String> sentences = new LinkedHashSet<>();

    void add(Place place, String what) {
        sentences.add(sentences.size() < MOST ? place.say(what) : "more warnings are left out");
    }

    /** Warns of a phase cycle that the scans leave unfinished, since what it should cancel then remains. */
    void ofUnfinishedCycles(List<Node> shot, long scans) {
        Node.find(shot, node -> scans % node.cycle().radians().size() != 0)
                .ifPresent(node -> add(
                        node.place(),
                        "its cycle of " + node.cycle().radians().size() + " phases is left unfinished by " + scans
                                + (scans == 1 ? " scan" : " scans")));
    }

    /** Warns of a receiver window during which the amplifier is on, and adds its noise. */
    void ofNoisyWindows(List<Node> wired, Wiring wiring) {
        Wiring.Amplifier amplifier = wiring.amplifier();
        if (amplifier != null) {
            Node.find(
                            wired,
                            node -> node instanceof Node.Piece piece
                                    && piece.place().label().startsWith(Node.Window.LABEL)
                                    && piece.isGap()
                                    && (piece.markers() >> amplifier.line() & 1) != 0)
                    .ifPresent(node -> add(node.place(), "the amplifier's lead or lag reaches into this window"));
        }
    }

    List<String> list() {
        return List.copyOf(sentences);
    }
}
