package io.spinseq.internal.sequence.qasm;

import java.util.List;
import java.util.function.DoubleBinaryOperator;

/** Arithmetic on the parameters of a gate. */
record Expression(Sort sort, Formula formula) {
    enum Sort {
        /** Version 3 only, in which one integer over another is an integer. */
        INTEGER,
        REAL,
        /** In seconds. */
        DURATION
    }

    @FunctionalInterface
    interface Formula {
        double at(double[] parameters);
    }

    /** One link of a chain such as {@code a − b + c}. */
    record Link(DoubleBinaryOperator operator, Expression operand) {}

    static Expression constant(Sort sort, double value) {
        return new Expression(sort, parameters -> value);
    }

    double at(double[] parameters) {
        return formula.at(parameters);
    }

    /** Returns this followed by the links. They are worked in a loop, so that a long sum needs no deep stack. */
    Expression followedBy(List<Link> links, Sort result) {
        if (links.isEmpty()) {
            return this;
        }
        return new Expression(result, parameters -> {
            double value = at(parameters);
            for (Link link : links) {
                value = link.operator().applyAsDouble(value, link.operand().at(parameters));
            }
            return value;
        });
    }
}
