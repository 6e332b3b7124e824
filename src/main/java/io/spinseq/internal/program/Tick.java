package io.spinseq.internal.program;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** A device's unit of time, exactly {@code numerator / denominator} seconds, in lowest terms. */
public record Tick(long numerator, long denominator) {
    public Tick {
        if (numerator <= 0 || denominator <= 0) {
            throw new IllegalArgumentException("a tick must be positive");
        }
        long common = BigInteger.valueOf(numerator)
                .gcd(BigInteger.valueOf(denominator))
                .longValue();
        numerator /= common;
        denominator /= common;
    }

    /**
     * Returns the tick of a length written in decimal, to 15 digits.
     *
     * @throws ArithmeticException if that is no ratio of 64-bit integers
     */
    public static Tick ofSeconds(double seconds) {
        BigDecimal exact = decimal(seconds).stripTrailingZeros();
        int scale = Math.max(0, exact.scale());
        return new Tick(
                exact.movePointRight(scale).longValueExact(),
                BigInteger.TEN.pow(scale).longValueExact());
    }

    /** Returns the tick of one sample at {@code hertz}, with the limits of {@link #ofSeconds}. */
    public static Tick ofRate(double hertz) {
        Tick inverse = ofSeconds(hertz);
        return new Tick(/* numerator= */ inverse.denominator, /* denominator= */ inverse.numerator);
    }

    public double seconds() {
        return seconds(1);
    }

    public double seconds(long ticks) {
        return (double) ticks * (double) numerator / (double) denominator;
    }

    /** Returns a length in ticks, unrounded. It is read to 15 digits, so 0.1 + 0.2 ms is exactly 300 µs. */
    public BigDecimal ticks(double seconds) {
        return decimal(seconds)
                .multiply(BigDecimal.valueOf(denominator))
                .divide(BigDecimal.valueOf(numerator), MathContext.DECIMAL128);
    }

    /**
     * Returns a length in whole ticks.
     *
     * @throws ArithmeticException if it overflows 64 bits
     */
    public long ticks(double seconds, RoundingMode rounding) {
        return ticks(seconds).setScale(0, rounding).longValueExact();
    }

    private static BigDecimal decimal(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(15, RoundingMode.HALF_EVEN));
    }
}
