package io.spinseq.internal.input;

import io.spinseq.internal.text.Show;
import org.jspecify.annotations.Nullable;

/**
 * A number in SI units with its dimension.
 *
 * <p>π is counted apart from the units of angle because it plays two parts: it marks {@code pi/2} as an angle, and it
 * is a mere factor in {@code 1/(pi * t2)}.
 *
 * @param time the power of seconds
 * @param angle the power of a unit of angle
 * @param pi the power of π
 */
public record Value(double number, int time, int angle, int pi) {
    static final Value PI = new Value(Math.PI, 0, 0, 1);
    private static final int MAX_POWER = 64;
    private static final double ROUNDING = 8 * Math.ulp(1.0);

    public static Value of(double number, Dimension dimension) {
        return new Value(number, dimension.timePower(), dimension == Dimension.ANGLE ? 1 : 0, 0);
    }

    /** Returns another number of the same dimension. */
    public Value with(double other) {
        return new Value(other, time, angle, pi);
    }

    /** Returns what this measures, or null for such things as a time squared. */
    public @Nullable Dimension dimension() {
        if (time == 0 && hasAnglePower(1)) {
            return Dimension.ANGLE;
        } else if (!hasAnglePower(0)) {
            return null;
        }
        return switch (time) {
            case 1 -> Dimension.TIME;
            case -1 -> Dimension.FREQUENCY;
            case 0 -> Dimension.NUMBER;
            default -> null;
        };
    }

    /** Returns whether this can stand for {@code dimension}. A bare zero is an angle too. */
    public boolean is(Dimension dimension) {
        return dimension == Dimension.ANGLE
                ? time == 0 && (hasAnglePower(1) || (number == 0 && angle == 0))
                : time == dimension.timePower() && hasAnglePower(0);
    }

    /**
     * Returns the number, with −0 as 0 so that equal quantities make equal records.
     *
     * @throws BadValue if this is not of that dimension
     */
    public double as(Dimension dimension) {
        if (is(dimension)) {
            return number + 0.0;
        } else if (dimension() == Dimension.NUMBER) {
            throw new BadValue("missing unit; expected " + dimension.noun() + ", such as " + Show.number(number) + " "
                    + dimension.likelyUnit(number));
        }
        throw new BadValue("wrong dimension; expected " + dimension.noun() + ", but this is " + noun());
    }

    /** Returns its dimension in a sentence. */
    public String noun() {
        Dimension dimension = dimension();
        if (dimension != null) {
            return dimension.noun();
        }
        return "a quantity in" + (angle == 0 ? "" : " rad^" + angle) + (time == 0 ? "" : " s^" + time);
    }

    /** Returns the SI unit, or nothing if there is no simple one. */
    public String unit() {
        Dimension dimension = dimension();
        return dimension == null ? "" : dimension.unit();
    }

    Value plus(Value other) {
        double sum = number + other.number;
        if (Math.abs(sum) <= ROUNDING * Math.abs(number)) {
            // 30 us - 3 * 10 us is zero, not a negative delay.
            sum = 0;
        }
        if (time == other.time && angle == other.angle) {
            // In pi/2 + 90 the 90 has no unit, so the sum must not pass for an angle.
            int power = pi == other.pi || other.number == 0 ? pi : number == 0 ? other.pi : 0;
            return new Value(sum, time, angle, power);
        }
        for (Dimension dimension : Dimension.values()) {
            if (is(dimension) && other.is(dimension)) {
                return of(sum, dimension);
            }
        }
        throw new BadValue("cannot add or subtract " + noun() + " and " + other.noun());
    }

    Value times(Value other) {
        return checked(number * other.number, time + other.time, angle + other.angle, pi + other.pi);
    }

    Value over(Value other) {
        if (other.number == 0) {
            throw new BadValue("division by zero");
        }
        return checked(number / other.number, time - other.time, angle - other.angle, pi - other.pi);
    }

    Value power(double exponent) {
        if (time * exponent % 1 != 0 || angle * exponent % 1 != 0) {
            throw new BadValue("cannot raise " + noun() + " to the power " + Show.number(exponent));
        }
        double result = exponent == 0.5 ? Math.sqrt(number) : StrictMath.pow(number, exponent);
        return checked(result, time * exponent, angle * exponent, pi * exponent % 1 == 0 ? pi * exponent : 0);
    }

    private static Value checked(double number, double time, double angle, double pi) {
        if (Math.abs(time) + Math.abs(angle) + Math.abs(pi) > MAX_POWER) {
            throw new BadValue("the power of its unit is too high");
        }
        return new Value(number, (int) time, (int) angle, (int) pi);
    }

    private boolean hasAnglePower(int power) {
        return angle == power || angle + pi == power;
    }
}
