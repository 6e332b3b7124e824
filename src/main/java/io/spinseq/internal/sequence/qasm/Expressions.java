package io.spinseq.internal.sequence.qasm;

import io.spinseq.internal.sequence.qasm.Expression.Link;
import io.spinseq.internal.sequence.qasm.Expression.Sort;
import io.spinseq.internal.sequence.qasm.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Reads angles and durations. */
final class Expressions {
    private static final Map<String, Double> CONSTANTS = Map.of(
            "pi",
            Math.PI,
            "\u03c0",
            Math.PI,
            "tau",
            2 * Math.PI,
            "\u03c4",
            2 * Math.PI,
            "euler",
            Math.E,
            "\u2107",
            Math.E);
    private static final Map<String, DoubleUnaryOperator> FUNCTIONS = Map.ofEntries(
            Map.entry("sin", Math::sin),
            Map.entry("cos", Math::cos),
            Map.entry("tan", Math::tan),
            Map.entry("arcsin", Math::asin),
            Map.entry("arccos", Math::acos),
            Map.entry("arctan", Math::atan),
            Map.entry("asin", Math::asin),
            Map.entry("acos", Math::acos),
            Map.entry("atan", Math::atan),
            Map.entry("exp", Math::exp),
            Map.entry("ln", Math::log),
            Map.entry("log", Math::log),
            Map.entry("sqrt", Math::sqrt),
            Map.entry("floor", Math::floor),
            Map.entry("ceiling", Math::ceil));

    private final Tokens tokens;
    private final boolean version3;
    private final double dtSeconds;
    private final Map<String, Integer> parameters;
    private boolean decimalCommas;
    private int depth;

    /** Takes the place of each parameter of the gate being defined, if any. */
    Expressions(Tokens tokens, boolean version3, double dtSeconds, Map<String, Integer> parameters) {
        this.tokens = tokens;
        this.version3 = version3;
        this.dtSeconds = dtSeconds;
        this.parameters = parameters;
    }

    /** Reads a plain number. Where it stands {@code alone} in its brackets, a comma in it can only mark decimals. */
    Expression number(boolean alone) {
        Token start = tokens.peek();
        return plain(whole(alone), start);
    }

    Expression duration() {
        Token start = tokens.peek();
        Expression length = whole(true);
        if (length.sort() != Sort.DURATION) {
            throw new Refusal(start, "a delay needs a unit: ns, us, ms, s or dt");
        }
        return length;
    }

    /** Returns the length of the unit {@code dt}, which is used at {@code where}. */
    double dt(Token where) {
        if (!(dtSeconds > 0)) {
            throw new Refusal(where, "the length of dt is not known for this device; give the time in ns, us, ms or s");
        }
        return dtSeconds;
    }

    private Expression whole(boolean alone) {
        decimalCommas = alone;
        depth = 0;
        return sum();
    }

    private Expression sum() {
        Expression first = product();
        Sort sort = first.sort();
        List<Link> links = new ArrayList<>();
        while (tokens.peek().is("+") || tokens.peek().is("-")) {
            Token operator = tokens.next();
            Expression term = product();
            if ((sort == Sort.DURATION) != (term.sort() == Sort.DURATION)) {
                throw new Refusal(operator, "a duration and a plain number cannot be added");
            }
            sort = sort == Sort.INTEGER ? term.sort() : sort;
            links.add(new Link(operator.is("+") ? Double::sum : (a, b) -> a - b, term));
        }
        return first.followedBy(links, sort);
    }

    private Expression product() {
        Expression first = signed();
        Sort sort = first.sort();
        List<Link> links = new ArrayList<>();
        while (tokens.peek().is("*") || tokens.peek().is("/")) {
            Token operator = tokens.next();
            Expression factor = signed();
            sort = productSort(sort, operator, factor.sort());
            if (operator.is("*")) {
                links.add(new Link((a, b) -> a * b, factor));
            } else {
                links.add(new Link(sort == Sort.INTEGER ? (a, b) -> (a - a % b) / b : Expressions::divide, factor));
            }
        }
        return first.followedBy(links, sort);
    }

    /** An infinity could be divided away again, and NaN cannot. */
    private static double divide(double dividend, double divisor) {
        return divisor == 0 ? Double.NaN : dividend / divisor;
    }

    private static Sort productSort(Sort left, Token operator, Sort right) {
        if (right != Sort.DURATION) {
            return left == Sort.INTEGER ? right : left;
        } else if (operator.is("*") == (left == Sort.DURATION)) {
            throw new Refusal(
                    operator, "the result of this " + operator.shown() + " is neither a number nor a duration");
        }
        return operator.is("*") ? Sort.DURATION : Sort.REAL;
    }

    private Expression signed() {
        if (++depth > Qasm.MAX_DEPTH) {
            throw new Refusal(tokens.peek(), "an expression may be nested at most " + Qasm.MAX_DEPTH + " deep");
        }
        Expression result;
        if (tokens.accept("-")) {
            Expression operand = signed();
            result = new Expression(operand.sort(), values -> -operand.at(values));
        } else {
            result = tokens.accept("+") ? signed() : power();
        }
        depth--;
        return result;
    }

    private Expression power() {
        Expression base = atom();
        Token operator = tokens.peek();
        if (version3 && operator.is("^")) {
            throw new Refusal(operator, "in OpenQASM 3 '^' is exclusive or, which is not supported; a power is '**'");
        } else if (!tokens.accept("**") && !tokens.accept("^")) {
            return base;
        }
        Expression exponent = plain(signed(), operator);
        // Integers hold no parameters, so their value is known here.
        boolean whole =
                base.sort() == Sort.INTEGER && exponent.sort() == Sort.INTEGER && exponent.at(new double[0]) >= 0;
        return plain(base, operator)
                .followedBy(List.of(new Link(Math::pow, exponent)), whole ? Sort.INTEGER : Sort.REAL);
    }

    private Expression atom() {
        if (tokens.peek().kind() == Kind.NUMBER) {
            return literal();
        } else if (tokens.accept("(")) {
            Expression inner = sum();
            tokens.expect(")");
            return inner;
        }
        Token name = tokens.expect(Kind.NAME, "a number");
        Integer place = parameters.get(name.text());
        if (place != null) {
            return new Expression(Sort.REAL, values -> values[place]);
        }
        Double constant = CONSTANTS.get(name.lowerCase());
        if (constant != null) {
            return Expression.constant(Sort.REAL, constant);
        }
        DoubleUnaryOperator function = FUNCTIONS.get(name.lowerCase());
        if (function == null) {
            throw new Refusal(name, name.shown() + " is not a parameter, a constant or a function");
        }
        tokens.expect("(");
        Expression argument = plain(sum(), name);
        tokens.expect(")");
        return new Expression(Sort.REAL, values -> function.applyAsDouble(argument.at(values)));
    }

    private Expression literal() {
        if (decimalCommas) {
            tokens.widenOverDecimalComma();
        }
        String digits = tokens.next().text().replace("_", "");
        double value = Double.parseDouble(digits);
        if (tokens.peek().kind() != Kind.NAME) {
            boolean whole = version3 && digits.chars().allMatch(Character::isDigit);
            return Expression.constant(whole ? Sort.INTEGER : Sort.REAL, value);
        }
        Token unit = tokens.next();
        if (unit.text().equals("Ms")) {
            throw new Refusal(unit, "the unit 'Ms' is ambiguous, as M means mega; write ms for milliseconds");
        }
        return Expression.constant(
                Sort.DURATION,
                switch (unit.lowerCase().replaceFirst("sec$", "s")) {
                    case "ns" -> value / 1e9;
                    case "us", "\u00b5s", "\u03bcs" -> value / 1e6;
                    case "ms" -> value / 1e3;
                    case "s" -> value;
                    case "dt" -> value * dt(unit);
                    default ->
                        throw new Refusal(
                                unit,
                                unit.shown() + " is not a unit of time (ns, us, ms, s, dt); angles are in radians,"
                                        + " and a product needs '*'");
                });
    }

    private static Expression plain(Expression expression, Token where) {
        if (expression.sort() == Sort.DURATION) {
            throw new Refusal(where, "a plain number is needed here, not a duration");
        }
        return expression;
    }
}
