package io.spinseq.internal.transport;

import static io.spinseq.testing.Programs.DDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.InvalidProtocolBufferException;
import io.spinseq.error.CannotMeetException;
import io.spinseq.error.DeviceException;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.wire.DeviceFrame;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.internal.wire.State;
import io.spinseq.internal.wire.Status;
import io.spinseq.testing.Programs;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;

/**
 * Whatever a device answers, the host ends with a refusal or a run whose count and checksum match. The input is a list
 * of replies, each a length and that many bytes of a {@code DeviceFrame}, laid over a plausible answer.
 */
public final class HostFuzzer implements Line {
    private static final Program PROGRAM = Programs.of(DDS, new Loop(2, Programs.shape(DDS, 300, 1 << 20, 0)));
    private static final Checksum SUM = new Checksum(DDS).addAll(PROGRAM.body());

    private final ByteBuffer script;
    private final FrameReader<HostFrame> reader = new FrameReader<>(HostFrame.parser());
    private final Deque<byte[]> replies = new ArrayDeque<>();
    private double now;
    private int ack;
    private boolean started;
    private boolean confirmed;

    private HostFuzzer(byte[] input) {
        script = ByteBuffer.wrap(input);
    }

    public static void fuzzerTestOneInput(byte[] input) {
        HostFuzzer line = new HostFuzzer(input);
        try (Device device = new Connection(line, 1, new SplittableRandom(0))) {
            assertThat(device.profile().name()).doesNotContainPattern("\\p{Cntrl}");
            device.play(PROGRAM);
            assertThat(line.confirmed).isTrue();
        } catch (DeviceException | CannotMeetException refusal) {
            assertThat(refusal.getMessage()).isNotBlank().doesNotContainPattern("\\p{Cntrl}");
        }
    }

    @Override
    public void write(byte[] bytes) {
        if (!script.hasRemaining()) {
            return;
        }
        byte[] overlay = new byte[Math.min(script.get() & 0x7F, script.remaining())];
        script.get(overlay);
        try {
            DeviceFrame reply =
                    answer(reader.read(bytes).get(0)).mergeFrom(overlay).build();
            Status status = reply.getStatus();
            confirmed |= status.getState() == State.STATE_DONE
                    && status.getPlayed() == SUM.segments()
                    && status.getChecksum() == SUM.value();
            int size = reply.getSerializedSize();
            replies.add(size > 0 && size <= Framing.MAX_MESSAGE ? Framing.frame(reply.toByteArray()) : overlay);
        } catch (InvalidProtocolBufferException e) {
            replies.add(overlay);
        }
    }

    private DeviceFrame.Builder answer(HostFrame frame) {
        DeviceFrame.Builder reply =
                DeviceFrame.newBuilder().setSession(frame.getSession()).setEcho(frame.getStamp());
        if (frame.hasHello()) {
            return reply.setCapabilities(Devices.sized(1024, 512));
        }
        started |= frame.hasStart();
        ack = frame.hasPoll() || frame.hasAbort() ? ack : frame.getSequence() + 1;
        return reply.setStatus(Status.newBuilder()
                .setAck(ack)
                .setState(frame.hasPoll() ? State.STATE_DONE : started ? State.STATE_RUNNING : State.STATE_LOADING)
                .setCredit(started ? 1 << 20 : 1024)
                .setPlayed(SUM.segments())
                .setChecksum(SUM.value()));
    }

    @Override
    public byte[] read(double deadline) {
        if (!replies.isEmpty()) {
            return replies.remove();
        }
        now = Math.max(now, deadline);
        if (now > 1e4) {
            throw new AssertionError("the host waits for ever");
        }
        return new byte[0];
    }

    @Override
    public String peer() {
        return "the fuzzer";
    }

    @Override
    public int baud() {
        return Devices.BAUD;
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public void close() {}
}
