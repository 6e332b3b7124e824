package io.spinseq.internal.input;

import java.util.List;

/** Arithmetic on quantities, parsed once and evaluated at each point of a sweep. */
public sealed interface Expression {
    /**
     * Parses text that has been made {@link TextFile#plain}.
     *
     * @throws BadValue if it is no expression
     */
    static Expression parse(String text) {
        return new ExpressionParser(text).parse();
    }

    /**
     * Returns the value, which is finite.
     *
     * @throws BadValue if there is none
     */
    Value evaluate(Scope scope);

    private static Value finite(Value value) {
        if (!Double.isFinite(value.number())) {
            throw new BadValue("the result is not a finite number");
        }
        return value;
    }

    /** A number with its unit. */
    record Literal(Value value) implements Expression {
        @Override
        public Value evaluate(Scope scope) {
            return value;
        }
    }

    /** A parameter or a built-in name. */
    record Name(String name) implements Expression {
        @Override
        public Value evaluate(Scope scope) {
            return scope.valueOf(name);
        }
    }

    /** One of {@code + - * / ^}. */
    record Operation(char operator, Expression left, Expression right) implements Expression {
        @Override
        public Value evaluate(Scope scope) {
            Value a = left.evaluate(scope);
            Value b = right.evaluate(scope);
            return finite(
                    switch (operator) {
                        case '+' -> a.plus(b);
                        case '-' -> a.plus(b.with(-b.number()));
                        case '*' -> a.times(b);
                        case '/' -> a.over(b);
                        default -> a.power(b.as(Dimension.NUMBER));
                    });
        }
    }

    /** A function of one argument. StrictMath gives the same program on every machine. */
    record Call(String function, Expression argument) implements Expression {
        static final List<String> FUNCTIONS = List.of(
                "sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "ln", "round", "floor", "ceil");

        @Override
        public Value evaluate(Scope scope) {
            Value x = argument.evaluate(scope);
            return finite(
                    switch (function) {
                        case "sqrt" -> x.power(0.5);
                        case "abs" -> x.with(Math.abs(x.number()));
                        case "asin" -> Value.of(StrictMath.asin(x.as(Dimension.NUMBER)), Dimension.ANGLE);
                        case "acos" -> Value.of(StrictMath.acos(x.as(Dimension.NUMBER)), Dimension.ANGLE);
                        case "atan" -> Value.of(StrictMath.atan(x.as(Dimension.NUMBER)), Dimension.ANGLE);
                        default -> Value.of(plainResult(x), Dimension.NUMBER);
                    });
        }

        private double plainResult(Value x) {
            return switch (function) {
                case "sin" -> StrictMath.sin(x.as(Dimension.ANGLE));
                case "cos" -> StrictMath.cos(x.as(Dimension.ANGLE));
                case "tan" -> StrictMath.tan(x.as(Dimension.ANGLE));
                case "exp" -> StrictMath.exp(x.as(Dimension.NUMBER));
                case "ln" -> StrictMath.log(x.as(Dimension.NUMBER));
                case "floor" -> Math.floor(Quantities.snapped(x.as(Dimension.NUMBER)));
                case "ceil" -> Math.ceil(Quantities.snapped(x.as(Dimension.NUMBER)));
                default -> Math.floor(Quantities.snapped(x.as(Dimension.NUMBER) + 0.5));
            };
        }
    }
}
