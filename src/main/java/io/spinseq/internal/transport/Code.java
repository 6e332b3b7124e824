package io.spinseq.internal.transport;

/** The numbers of the instruction set in docs/protocol.md. */
public final class Code {
    public static final int END = 0x01;
    public static final int LOOP = 0x02;
    public static final int NEXT = 0x03;
    public static final int WAIT = 0x04;
    public static final int SHIFT = 0x05;
    public static final int SHOT = 0x06;
    public static final int CUE = 0x07;

    /** The STEP that leaves the length as it is; the others lie from 8 below it to 7 above. */
    public static final int STEP = 0x48;

    public static final int FIRST_STEP = 0x40;
    public static final int LAST_STEP = 0x4F;

    /** The bits of a phase, in 2⁻⁶⁴ turns, that STEP leaves alone. */
    public static final long FINE_PHASE = -1L >>> Short.SIZE;

    public static final int PLAY = 0x80;
    public static final int LAST_PLAY = 0xBF;

    public static final int SETS_TICKS = 0x01;
    public static final int SETS_AMPLITUDE = 0x02;
    public static final int SETS_PHASE = 0x04;
    public static final int SETS_OFFSET = 0x08;
    public static final int SETS_MARKERS = 0x10;
    public static final int SETS_FRACTION = 0x20;

    public static final int CUE_END_SHOT = 1;
    public static final int CUE_RESET = 2;
    public static final int CUE_MEASURE = 3;
    public static final int CUE_ACQUIRE = 4;

    public static final int MAX_INSTRUCTION = 64;

    private Code() {}
}
