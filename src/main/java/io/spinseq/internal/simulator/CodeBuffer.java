package io.spinseq.internal.simulator;

import com.google.protobuf.ByteString;

/** The device's ring of code. Positions count the run's bytes from 0. */
final class CodeBuffer {
    private final byte[] ring;
    private long written;
    private long freed;
    private long position;
    private int index;
    private boolean overlong;

    CodeBuffer(int bytes) {
        ring = new byte[bytes];
    }

    void clear() {
        written = 0;
        freed = 0;
        seek(0);
    }

    long credit() {
        return freed + ring.length;
    }

    /** Appends code, unless it is beyond the credit. */
    boolean append(ByteString code) {
        if (written + code.size() > credit()) {
            return false;
        }
        for (int i = 0; i < code.size(); i++) {
            ring[(int) (written++ % ring.length)] = code.byteAt(i);
        }
        return true;
    }

    /** Frees all before the position. */
    void free() {
        freed = position;
    }

    long position() {
        return position;
    }

    void seek(long to) {
        position = to;
        index = (int) (to % ring.length);
        overlong = false;
    }

    /** Tells whether reading has gone past what has arrived, so that the values read mean nothing. */
    boolean exhausted() {
        return position > written;
    }

    /** Tells whether a varint since the last {@link #seek} had more than 10 bytes. */
    boolean overlong() {
        return overlong;
    }

    int u8() {
        int value = position++ < written ? Byte.toUnsignedInt(ring[index]) : 0;
        index = index + 1 == ring.length ? 0 : index + 1;
        return value;
    }

    long unsigned(int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (long) u8() << (Byte.SIZE * i);
        }
        return value;
    }

    long varint() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = u8();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
        overlong = true;
        return value;
    }
}
