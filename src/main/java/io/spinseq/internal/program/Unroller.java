package io.spinseq.internal.program;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks instructions in the order played. */
final class Unroller implements Iterator<Op> {
    private static final class Pass {
        final List<Instruction> body;
        long passesLeft;
        Iterator<Instruction> rest;

        Pass(List<Instruction> body, long count) {
            this.body = body;
            passesLeft = count - 1;
            rest = body.iterator();
        }
    }

    private final Deque<Pass> open = new ArrayDeque<>();
    private @Nullable Op next;

    Unroller(List<Instruction> body) {
        open.push(new Pass(body, 1));
    }

    @Override
    public boolean hasNext() {
        while (next == null && !open.isEmpty()) {
            Pass pass = open.element();
            if (pass.rest.hasNext()) {
                Instruction instruction = pass.rest.next();
                if (instruction instanceof Loop loop) {
                    open.push(new Pass(loop.body(), loop.count()));
                } else {
                    next = (Op) instruction;
                }
            } else if (pass.passesLeft-- > 0) {
                pass.rest = pass.body.iterator();
            } else {
                open.pop();
            }
        }
        return next != null;
    }

    @Override
    public Op next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Op op = Objects.requireNonNull(next);
        next = null;
        return op;
    }
}
