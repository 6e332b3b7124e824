package io.spinseq.internal.input;

/** What a quantity measures. */
public enum Dimension {
    /** In seconds. */
    TIME("a time", "s", "us"),
    /** In hertz. */
    FREQUENCY("a frequency", "Hz", "kHz"),
    /** In radians. */
    ANGLE("an angle", "rad", "deg"),
    /** A plain number, or a fraction such as {@code 10 %}. */
    NUMBER("a plain number", "", "");

    private final String noun;
    private final String unit;
    private final String usualUnit;

    Dimension(String noun, String unit, String usualUnit) {
        this.noun = noun;
        this.unit = unit;
        this.usualUnit = usualUnit;
    }

    /** Returns its name in a sentence, as in {@code a time}. */
    public String noun() {
        return noun;
    }

    /** Returns the SI unit, which is empty for a plain number. */
    public String unit() {
        return unit;
    }

    /** Returns the unit to suggest for a bare number: 25 is likely to be in kHz, and 25000 in Hz. */
    String likelyUnit(double number) {
        double size = Math.abs(number);
        boolean si = switch (this) {
            case TIME -> size > 0 && size < 0.01;
            case FREQUENCY -> size >= 1000;
            case ANGLE -> size < 7 && size % 1 != 0;
            case NUMBER -> true;
        };
        return si ? unit : usualUnit;
    }

    int timePower() {
        return switch (this) {
            case TIME -> 1;
            case FREQUENCY -> -1;
            case ANGLE, NUMBER -> 0;
        };
    }
}
