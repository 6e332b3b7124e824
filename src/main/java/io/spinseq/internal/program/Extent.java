package io.spinseq.internal.program;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;

/** An exact length of time: whole ticks, and a fraction in 2⁻³² ticks. Arithmetic that overflows throws. */
public record Extent(long ticks, long fraction) {
    public static final Extent ZERO = new Extent(0, 0);

    /** One tick, in the unit of {@link #fraction}. */
    public static final long ONE = 1L << 32;

    public static Extent whole(long ticks) {
        return new Extent(ticks, 0);
    }

    /** Returns the length of some instructions, without unrolling them. */
    public static Extent of(List<? extends Instruction> body, Hardware hardware) {
        Extent total = ZERO;
        for (Instruction instruction : body) {
            total = total.plus(of(instruction, hardware));
        }
        return total;
    }

    public static Extent of(Instruction instruction, Hardware hardware) {
        if (instruction instanceof Op.Play play) {
            return new Extent(play.ticks(), play.fraction());
        } else if (instruction instanceof Loop loop) {
            return of(loop.body(), hardware).times(loop.count());
        }
        return instruction instanceof Op.AwaitTrigger ? new Extent(hardware.minTicks(), 0) : ZERO;
    }

    /** Returns the nearest extent to a number of ticks. */
    public static Extent of(BigDecimal ticks) {
        BigInteger parts = ticks.multiply(BigDecimal.valueOf(ONE))
                .setScale(0, RoundingMode.HALF_UP)
                .toBigInteger();
        return ofParts(parts);
    }

    public Extent plus(Extent other) {
        long sum = fraction + other.fraction;
        return new Extent(Math.addExact(Math.addExact(ticks, other.ticks), sum >> 32), sum & (ONE - 1));
    }

    /** Returns the difference. A negative one has negative ticks, and still a fraction from 0 up. */
    public Extent minus(Extent other) {
        long difference = fraction - other.fraction;
        return new Extent(
                Math.addExact(Math.subtractExact(ticks, other.ticks), difference >> 32), difference & (ONE - 1));
    }

    public Extent half() {
        return new Extent(ticks >> 1, ((ticks & 1) << 31) + (fraction >> 1));
    }

    public boolean isZero() {
        return ticks == 0 && fraction == 0;
    }

    public Extent times(long count) {
        if (fraction == 0) {
            return whole(Math.multiplyExact(ticks, count));
        }
        return ofParts(BigInteger.valueOf(ticks)
                .shiftLeft(32)
                .add(BigInteger.valueOf(fraction))
                .multiply(BigInteger.valueOf(count)));
    }

    /** Returns the nearest whole number of ticks, halves upwards, as a device's carry does. */
    public long roundedTicks() {
        return Math.addExact(ticks, fraction >> 31);
    }

    public double asDouble() {
        return (double) ticks + (double) fraction / ONE;
    }

    private static Extent ofParts(BigInteger parts) {
        return new Extent(parts.shiftRight(32).longValueExact(), parts.longValue() & (ONE - 1));
    }
}
