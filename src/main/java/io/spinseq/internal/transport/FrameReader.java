package io.spinseq.internal.transport;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the messages in a stream of bytes, and drops whatever is damaged. */
public final class FrameReader<M> {
    private final Parser<M> parser;
    private final byte[] pending = new byte[Framing.MAX_FRAME - 2];
    private int length;
    private boolean tooLong;

    public FrameReader(Parser<M> parser) {
        this.parser = parser;
    }

    /** Returns the messages whose frames end in {@code bytes}. */
    public List<M> read(byte[] bytes) {
        List<M> messages = new ArrayList<>();
        for (byte next : bytes) {
            if (next == 0) {
                if (length > 0 && !tooLong) {
                    parse(Framing.unframe(pending, length)).ifPresent(messages::add);
                }
                length = 0;
                tooLong = false;
            } else if (length == pending.length) {
                tooLong = true;
            } else {
                pending[length++] = next;
            }
        }
        return messages;
    }

    private Optional<M> parse(byte[] message) {
        try {
            return message.length == 0 ? Optional.empty() : Optional.of(parser.parseFrom(message));
        } catch (InvalidProtocolBufferException e) {
            return Optional.empty();
        }
    }
}
