package io.spinseq.internal.compiler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Rewrites nodes one by one, in the order played or against it, without unrolling loops. A pass of a loop is rewritten
 * until the state comes round unchanged; all later passes are then the same as that one.
 *
 * @param <S> what must be remembered of the nodes so far; a value with {@code equals}
 */
abstract class Rewriter<S> {
    private static final int MOST_UNLIKE_PASSES = 100_000;

    private record Outcome<S>(Node.Repeat loop, S state) {}

    private final boolean backwards;
    // Without this, loops nested n deep would be rewritten 2^n times.
    private final IdentityHashMap<Node.Repeat, Map<S, Outcome<S>>> done = new IdentityHashMap<>();

    Rewriter(boolean backwards) {
        this.backwards = backwards;
    }

    /** Adds what replaces a node to {@code out}, in the direction of travel, and returns the next state. */
    abstract S visit(Node node, S state, List<Node> out);

    /** Returns whether to rewrite a loop's passes; if not, the loop is visited whole. */
    boolean enters(Node.Repeat loop, S state) {
        return true;
    }

    /** Adds what must follow the last node visited. */
    void finish(S state, List<Node> out) {}

    final List<Node> rewrite(List<Node> nodes, S start) {
        List<Node> out = new ArrayList<>(nodes.size());
        finish(travel(nodes, start, out), out);
        return inOrder(out);
    }

    private S travel(List<Node> nodes, S start, List<Node> out) {
        S state = start;
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(backwards ? nodes.size() - 1 - i : i);
            if (node instanceof Node.Repeat loop && enters(loop, state)) {
                Outcome<S> outcome = done.computeIfAbsent(loop, unused -> new HashMap<>())
                        .computeIfAbsent(state, before -> passes(loop, before));
                out.add(outcome.loop());
                state = outcome.state();
            } else {
                state = visit(node, state, out);
            }
        }
        return state;
    }

    private Outcome<S> passes(Node.Repeat loop, S start) {
        List<Node.Run> runs = new ArrayList<>();
        S state = start;
        int unlike = 0;
        for (Node.Run run : inOrder(new ArrayList<>(loop.runs()))) {
            for (long left = run.count(); left > 0; ) {
                if (unlike++ > MOST_UNLIKE_PASSES + loop.runs().size()) {
                    throw loop.place()
                            .refuse("a latency, lead, lag or dead time spans more than " + MOST_UNLIKE_PASSES
                                    + " of its passes");
                }
                List<Node> body = new ArrayList<>(run.body().size());
                S next = travel(run.body(), state, body);
                long alike = next.equals(state) ? left : 1;
                append(runs, alike, inOrder(body));
                left -= alike;
                state = next;
            }
        }
        return new Outcome<>(Node.Repeat.of(loop.place(), inOrder(runs)), state);
    }

    private static void append(List<Node.Run> runs, long count, List<Node> body) {
        int last = runs.size() - 1;
        if (last >= 0 && runs.get(last).body().equals(body)) {
            runs.set(last, new Node.Run(runs.get(last).count() + count, body));
        } else {
            runs.add(new Node.Run(count, body));
        }
    }

    private <T> List<T> inOrder(List<T> list) {
        if (backwards) {
            Collections.reverse(list);
        }
        return list;
    }
}
