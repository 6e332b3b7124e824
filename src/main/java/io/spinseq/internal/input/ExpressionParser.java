package io.spinseq.internal.input;

import com.fasterxml.jackson.core.io.NumberInput;
import io.spinseq.internal.input.Expression.Call;
import io.spinseq.internal.input.Expression.Literal;
import io.spinseq.internal.input.Expression.Name;
import io.spinseq.internal.input.Expression.Operation;
import java.util.Locale;
import java.util.Set;

/** Recursive descent with the usual precedence. A unit, or π, binds tightest to the number before it. */
final class ExpressionParser {
    static final int MAX_LENGTH = 500;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_EXPONENT = 9999;
    private static final Set<String> NOT_FINITE = Set.of("nan", "inf", "infinity", "∞");
    private static final Literal MINUS_ONE = new Literal(Value.of(-1, Dimension.NUMBER));

    private final String text;
    private int at;
    private int depth;
    private boolean endedInRadians;

    ExpressionParser(String text) {
        this.text = text;
    }

    static boolean isPi(String name) {
        return name.equalsIgnoreCase("pi") || name.equals("π");
    }

    Expression parse() {
        if (text.length() > MAX_LENGTH) {
            throw new BadValue("longer than the limit of " + MAX_LENGTH + " characters");
        }
        // Nearly every value of a long file is one quantity, which needs no descent.
        boolean negative = charAt(0) == '-';
        at = negative ? 1 : 0;
        if (isDigit(at)) {
            Expression lone = quantity();
            if (at == text.length() && lone instanceof Literal) {
                return negative ? negated(lone) : lone;
            }
        }
        at = 0;
        Expression result = sum();
        if (peek() != 0 || at < text.length()) {
            throw unexpected();
        }
        return result;
    }

    private Expression sum() {
        Expression left = product();
        for (char c = peek(); c == '+' || c == '-'; c = peek()) {
            at++;
            left = new Operation(c, left, product());
        }
        return left;
    }

    private Expression product() {
        Expression left = signed();
        for (char c = peek(); c == '*' || c == '×' || c == '·' || c == '/'; c = peek()) {
            at++;
            Expression right = signed();
            if (c == '/' && endedInRadians && right instanceof Literal divisor && mentionsPi(left)) {
                // In "pi/2 rad" the unit is the whole fraction's.
                right = new Literal(new Value(divisor.value().number(), 0, -1, 0));
            }
            left = new Operation(c == '/' ? '/' : '*', left, right);
        }
        return left;
    }

    private static boolean mentionsPi(Expression expression) {
        return expression instanceof Operation both
                ? mentionsPi(both.left()) || mentionsPi(both.right())
                : expression instanceof Literal literal && literal.value().pi() != 0;
    }

    private Expression signed() {
        if (++depth > MAX_DEPTH) {
            throw new BadValue("nested deeper than the limit of " + MAX_DEPTH + " levels");
        }
        char sign = peek();
        Expression result;
        if (sign == '-' || sign == '+') {
            at++;
            result = sign == '-' ? negated(signed()) : signed();
        } else {
            result = primary();
            if (peek() == '^' || text.startsWith("**", at)) {
                at += peek() == '^' ? 1 : 2;
                result = new Operation('^', result, signed());
            }
        }
        depth--;
        return result;
    }

    private static Expression negated(Expression operand) {
        return operand instanceof Literal literal
                ? new Literal(literal.value().with(-literal.value().number()))
                : new Operation('*', MINUS_ONE, operand);
    }

    private Expression primary() {
        char c = peek();
        if (isDigit(at) || (c == '.' && isDigit(at + 1))) {
            return quantity();
        } else if (c == '(') {
            return withUnit(bracketed());
        }
        int start = at;
        at += c == '.' ? 1 : 0;
        String name = word();
        if (NOT_FINITE.contains(name.toLowerCase(Locale.ROOT))) {
            throw new BadValue("not a finite number");
        } else if (c == '.' || !Quantities.isWord(name)) {
            at = start;
            throw unexpected();
        } else if (peek() != '(') {
            return withUnit(isPi(name) ? new Literal(Value.PI) : new Name(name));
        } else if (!Call.FUNCTIONS.contains(name)) {
            throw new BadValue("unknown function '" + name + "'" + Nearest.hint(name, Call.FUNCTIONS, "functions"));
        }
        return withUnit(new Call(name, bracketed()));
    }

    private Expression bracketed() {
        at++;
        Expression inner = sum();
        if (peek() != ')') {
            throw at == text.length() ? new BadValue("a '(' is not closed") : unexpected();
        }
        at++;
        return inner;
    }

    private Expression withUnit(Expression operand) {
        String word = word();
        return word.isEmpty()
                ? operand
                : new Operation('*', operand, new Literal(unit(word).one()));
    }

    private Expression quantity() {
        String digits = mantissa();
        int exponent = exponent();
        String word = at == text.length() ? "" : word();
        if (word.isEmpty() || isPi(word)) {
            endedInRadians = false;
            Value number = Value.of(number(digits, exponent, 1), Dimension.NUMBER);
            return word.isEmpty()
                    ? new Literal(number)
                    : withUnit(new Operation('*', new Literal(number), new Literal(Value.PI)));
        }
        Unit unit = unit(word);
        endedInRadians = unit.equals(Unit.RADIAN);
        return new Literal(Value.of(number(digits, exponent + unit.decade(), unit.factor()), unit.dimension()));
    }

    private static double number(String digits, int exponent, double factor) {
        String decimal = exponent == 0 ? digits : digits + "e" + exponent;
        // Both round correctly. The JDK's is slow beyond 15 digits, and Jackson's is slow to load.
        double number =
                factor * (digits.length() <= 15 ? Double.parseDouble(decimal) : NumberInput.parseDouble(decimal, true));
        if (!Double.isFinite(number)) {
            throw new BadValue("too large to be a finite number");
        }
        return number;
    }

    /** Reads digits, perhaps in groups of three, and a decimal point or comma; returns them in Java's spelling. */
    private String mantissa() {
        int start = at;
        int whole = skipDigits();
        boolean mayLeadGroups = whole >= 1 && whole <= 3 && text.charAt(start) != '0';
        boolean plain = true;
        while (mayLeadGroups && (charAt(at) == ' ' || charAt(at) == '_') && isGroup(at + 1)) {
            at += 4;
            plain = false;
        }
        if (charAt(at) == ',' && isDigit(at + 1)) {
            if (mayLeadGroups && plain && isGroup(at + 1)) {
                throw ambiguousComma(text.substring(start, at), text.substring(at + 1, at + 4));
            }
            plain = false;
            at++;
            skipDigits();
        } else if (charAt(at) == '.') {
            at++;
            skipDigits();
        }
        if ((charAt(at) == ',' || charAt(at) == '.') && isDigit(at + 1)) {
            throw new BadValue("a number has one decimal point or comma at most, and no thousands separator");
        }
        String typed = text.substring(start, at);
        return plain ? typed : typed.replace(',', '.').replace(" ", "").replace("_", "");
    }

    private BadValue ambiguousComma(String before, String after) {
        if (charAt(at + 4) == ',' || charAt(at + 4) == '.') {
            return new BadValue("a comma as a thousands separator is ambiguous; leave it out");
        }
        return new BadValue("the comma is ambiguous, as it may be a decimal comma or a thousands separator; write "
                + before + "." + after + " or " + before + after);
    }

    private int exponent() {
        int first = charAt(at + 1) == '-' || charAt(at + 1) == '+' ? at + 2 : at + 1;
        if ((charAt(at) != 'e' && charAt(at) != 'E') || !isDigit(first)) {
            return 0;
        }
        int sign = charAt(at + 1) == '-' ? -1 : 1;
        int size = 0;
        for (at = first; isDigit(at); at++) {
            size = Math.min(MAX_EXPONENT, 10 * size + text.charAt(at) - '0');
        }
        return sign * size;
    }

    private static Unit unit(String word) {
        Unit unit = Unit.named(word);
        if (unit == null) {
            String hint = Unit.suggestion(word);
            throw new BadValue(
                    "unknown unit '" + word + "'" + hint + (hint.endsWith("?") ? "" : "; a product needs a *"));
        }
        return unit;
    }

    /** Reads a name or a unit, or nothing if none starts here. */
    private String word() {
        char first = peek();
        int start = at;
        if (Character.isLetter(first) || first == '_') {
            while (Character.isLetterOrDigit(charAt(at)) || charAt(at) == '_') {
                at++;
            }
            boolean samples = text.startsWith("Sa", at - 2) || (at - start == 2 && charAt(at - 1) == 'S');
            if (text.startsWith("/s", at) && !Character.isLetterOrDigit(charAt(at + 2))) {
                if (text.startsWith("rad", at - 3)) {
                    throw new BadValue(Quantities.ANGULAR);
                }
                at += samples ? 2 : 0;
            }
        } else if (first == '%' || first == '°' || first == '˚' || first == '∞') {
            at++;
        }
        return text.substring(start, at);
    }

    private BadValue unexpected() {
        if (at >= text.length()) {
            return new BadValue(text.isBlank() ? "there is no value" : "it ends where a number or a name must follow");
        }
        return new BadValue("cannot read it from '" + Mistakes.brief(text.substring(at)) + "' on");
    }

    private int skipDigits() {
        int start = at;
        int end = start;
        while (isDigit(end)) {
            end++;
        }
        at = end;
        return end - start;
    }

    private boolean isGroup(int index) {
        return isDigit(index) && isDigit(index + 1) && isDigit(index + 2) && !isDigit(index + 3);
    }

    private boolean isDigit(int index) {
        char c = charAt(index);
        return c >= '0' && c <= '9';
    }

    /** Skips blanks and returns the next character, or 0 at the end. */
    private char peek() {
        while (charAt(at) == ' ' || charAt(at) == '\t' || charAt(at) == '\n') {
            at++;
        }
        return charAt(at);
    }

    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : 0;
    }
}
