package io.spinseq.internal.sequence.qasm;

import io.spinseq.internal.input.Origin;

/** Abandons one statement, so that reading can go on with the next. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Origin origin;
    private final String reason;

    Refusal(Origin origin, String reason) {
        super(reason, null, false, false);
        this.origin = origin;
        this.reason = reason;
    }

    Refusal(Token token, String reason) {
        this(token.origin(), reason);
    }

    Origin origin() {
        return origin;
    }

    String reason() {
        return reason;
    }
}
