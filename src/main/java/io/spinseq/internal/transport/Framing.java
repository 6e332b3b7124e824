package io.spinseq.internal.transport;

import java.util.Arrays;
import java.util.zip.CRC32;

/** Puts a message into a frame: {@code 00 COBS(message CRC) 00}. {@link FrameReader} takes it out. */
public final class Framing {
    public static final int MAX_MESSAGE = 249;

    /** How much longer a frame is than its message. */
    public static final int OVERHEAD = 7;

    public static final int MAX_FRAME = MAX_MESSAGE + OVERHEAD;

    /** The most code that one frame carries. */
    public static final int MAX_DATA = 228;

    private Framing() {}

    public static byte[] frame(byte[] message) {
        if (message.length == 0 || message.length > MAX_MESSAGE) {
            throw new IllegalArgumentException("a message of " + message.length + " bytes fits no frame");
        }
        byte[] frame = new byte[message.length + OVERHEAD];
        System.arraycopy(message, 0, frame, 2, message.length);
        int crc = crc(message);
        for (int i = 0; i < Integer.BYTES; i++) {
            frame[2 + message.length + i] = (byte) (crc >>> (8 * i));
        }
        // COBS in place: the first byte and every zero become the distance to the next zero.
        int nextZero = frame.length - 1;
        for (int i = nextZero - 1; i > 0; i--) {
            if (frame[i] == 0) {
                frame[i] = (byte) (nextZero - i);
                nextZero = i;
            }
        }
        return frame;
    }

    /** Returns the message in the bytes between two zeros, or an empty one if they are no frame. Overwrites them. */
    static byte[] unframe(byte[] stuffed, int length) {
        int at = 0;
        while (at < length) {
            int distance = Byte.toUnsignedInt(stuffed[at]);
            stuffed[at] = 0;
            at += distance;
        }
        int end = length - Integer.BYTES;
        if (at != length || end <= 1) {
            return new byte[0];
        }
        byte[] message = Arrays.copyOfRange(stuffed, 1, end);
        int crc = 0;
        for (int i = 0; i < Integer.BYTES; i++) {
            crc |= Byte.toUnsignedInt(stuffed[end + i]) << (8 * i);
        }
        return crc == crc(message) ? message : new byte[0];
    }

    private static int crc(byte[] message) {
        CRC32 crc = new CRC32();
        crc.update(message);
        return (int) crc.getValue();
    }
}
