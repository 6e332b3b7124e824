package io.spinseq.internal.input;

/** The values that a quantity may take. */
public enum Range {
    ANY,
    POSITIVE,
    NOT_NEGATIVE,
    /** From 0 to 1. */
    FRACTION,
    /** Above 0, up to 1. */
    POSITIVE_FRACTION;

    /**
     * Returns {@code value}, or 1 for a fraction that passes it only by rounding.
     *
     * @throws BadValue if it lies outside
     */
    public double check(double value) {
        if (this != ANY && value < 0) {
            throw new BadValue("must not be negative");
        } else if (value == 0 && (this == POSITIVE || this == POSITIVE_FRACTION)) {
            throw new BadValue("must be more than zero");
        } else if (value > 1 && (this == FRACTION || this == POSITIVE_FRACTION)) {
            if (Quantities.snapped(value) > 1) {
                throw new BadValue("must be at most 1, which is 100 %");
            }
            return 1;
        }
        return value;
    }
}
