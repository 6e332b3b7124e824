package io.spinseq.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.InvalidProtocolBufferException;
import io.spinseq.internal.wire.HostFrame;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/** The frame decoder finds what a plain reading of docs/protocol.md finds, however the bytes are cut up. */
public final class FrameFuzzer {
    private FrameFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        compare(input);
        if (input.length > 0 && input.length <= Framing.MAX_MESSAGE) {
            // Chance finds no right CRC, so the input also serves as a message.
            byte[] frame = Framing.frame(input);
            assertThat(unframe(Arrays.copyOfRange(frame, 1, frame.length - 1))).isEqualTo(input);
            compare(ByteBuffer.allocate(input.length + frame.length)
                    .put(input)
                    .put(frame)
                    .array());
        }
    }

    private static void compare(byte[] stream) {
        List<HostFrame> expected = new ArrayList<>();
        for (int from = 0, at = 0; at < stream.length; at++) {
            if (stream[at] == 0) {
                parse(unframe(Arrays.copyOfRange(stream, from, at)), expected);
                from = at + 1;
            }
        }
        FrameReader<HostFrame> reader = new FrameReader<>(HostFrame.parser());
        List<HostFrame> found = new ArrayList<>(reader.read(Arrays.copyOf(stream, stream.length / 2)));
        found.addAll(reader.read(Arrays.copyOfRange(stream, stream.length / 2, stream.length)));
        assertThat(found).isEqualTo(expected);
    }

    private static byte[] unframe(byte[] stuffed) {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        for (int at = 0; at < stuffed.length; at += stuffed[at] & 0xFF) {
            if (stuffed.length > 254 || at + (stuffed[at] & 0xFF) > stuffed.length) {
                return new byte[0];
            }
            plain.write(stuffed, at + 1, (stuffed[at] & 0xFF) - 1);
            plain.write(0);
        }
        int length = plain.size() - 5;
        if (length <= 0) {
            return new byte[0];
        }
        byte[] message = Arrays.copyOf(plain.toByteArray(), length);
        CRC32 crc = new CRC32();
        crc.update(message);
        int sent = ByteBuffer.wrap(plain.toByteArray())
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt(length);
        return sent == (int) crc.getValue() ? message : new byte[0];
    }

    private static void parse(byte[] message, List<HostFrame> into) {
        try {
            if (message.length > 0) {
                into.add(HostFrame.parseFrom(message));
            }
        } catch (InvalidProtocolBufferException dropped) {
            // As the protocol asks.
        }
    }
}
