package io.spinseq.conformance;

import java.io.ByteArrayOutputStream;

/** Code written from the table in docs/protocol.md, right or wrong. It shares nothing with the host's encoder. */
final class RawCode {
    /** In the AD9959's ticks. */
    static final long MILLISECOND = 125_000;

    static final long HOUR = 3_600_000 * MILLISECOND;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    static RawCode code() {
        return new RawCode();
    }

    RawCode pulse(long ticks) {
        return raw(0x83).varint(ticks).varint(1023);
    }

    RawCode delay(long ticks) {
        return raw(0x83).varint(ticks).varint(0);
    }

    RawCode loop(long count) {
        return raw(0x02).varint(count);
    }

    RawCode next() {
        return raw(0x03);
    }

    RawCode trigger(long timeoutTicks) {
        return raw(0x04).varint(timeoutTicks).varint(0);
    }

    RawCode end() {
        return raw(0x01);
    }

    RawCode varint(long value) {
        return value >>> 7 == 0 ? raw((int) value) : raw((int) value | 0x80).varint(value >>> 7);
    }

    RawCode raw(int... bytes) {
        for (int next : bytes) {
            out.write(next);
        }
        return this;
    }

    RawCode raw(byte[] bytes) {
        out.writeBytes(bytes);
        return this;
    }

    byte[] bytes() {
        return out.toByteArray();
    }
}
