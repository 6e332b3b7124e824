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

    String usualUnit() {
        return usualUnit;
    }

    int timePower() {
        return switch (this) {
            case TIME -> 1;
            case FREQUENCY -> -1;
            case ANGLE, NUMBER -> 0;
        };
    }
}
