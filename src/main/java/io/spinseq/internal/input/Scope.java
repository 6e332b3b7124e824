package io.spinseq.internal.input;

/** The names that an expression may use. */
@FunctionalInterface
public interface Scope {
    /** Knows no names. */
    Scope EMPTY = name -> {
        throw new BadValue("unknown name '" + name + "'; expected a number");
    };

    /**
     * Returns the value of a name.
     *
     * @throws BadValue if it has none
     */
    Value valueOf(String name);

    /** Evaluates a whole expression; a scope may override this to count its work. */
    default Value evaluate(Expression expression) {
        return expression.evaluate(this);
    }
}
