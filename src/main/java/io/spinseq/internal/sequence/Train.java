package io.spinseq.internal.sequence;

/** The decoupling trains, each a pattern of phases for its π pulses. */
public enum Train {
    /** Pulses about y, which hold a spin that a 90° pulse about x has put there. */
    CPMG,
    XY4,
    XY8,
    /** XY4 with each pulse replaced by the five of Knill's composite pulse, evenly spaced. */
    KDD,
    /** Pulses about y, pulse j of n at {@code sin²(πj/(2n + 2))} of the whole time. */
    UHRIG;

    private static final int[] KNILL_DEGREES = {30, 0, 90, 0, 30};

    /** Returns after how many pulses the pattern repeats. */
    public int period() {
        return switch (this) {
            case CPMG, UHRIG -> 1;
            case XY4 -> 4;
            case XY8 -> 8;
            case KDD -> 20;
        };
    }

    /** Returns the phase of a pulse, counted from 0 within the period. */
    public double phaseRad(int pulse) {
        int degrees = switch (this) {
            case CPMG, UHRIG -> 90;
            case XY4 -> 90 * (pulse % 2);
            case XY8 -> 90 * ((pulse + pulse / 4) % 2);
            case KDD -> 90 * (pulse / 5 % 2) + KNILL_DEGREES[pulse % 5];
        };
        return Math.toRadians(degrees);
    }
}
