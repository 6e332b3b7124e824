package io.spinseq.internal.sequence.qasm;

import io.spinseq.spin.Su2;
import java.util.List;
import java.util.function.Function;

/** What a statement can call: a standard gate, a gate that the file defines, a delay or a barrier. */
sealed interface Operation {
    /** A gate whose rotation follows from its angles. */
    record Rotation(int parameters, Function<double[], Su2> su2) implements Operation {}

    /**
     * A gate that the file defines.
     *
     * @param depth how many definitions lie within each other in it, itself included
     * @param cost how many tokens one call works through, or any number above the limit
     */
    record Defined(int parameters, List<Call> body, int depth, long cost) implements Operation {}

    /** A wait of its one parameter times {@code unitSeconds}. */
    record Delay(double unitSeconds) implements Operation {}

    record Barrier() implements Operation {}

    /** An operation with its arguments, as written at {@code name}. */
    record Call(Token name, Operation operation, List<Expression> arguments) {}
}
