package io.spinseq.internal.simulator;

import static io.spinseq.testing.Programs.DDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.program.Dds;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.transport.FrameReader;
import io.spinseq.internal.transport.Framing;
import io.spinseq.internal.wire.Begin;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.internal.wire.DeviceFrame;
import io.spinseq.internal.wire.Hello;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.internal.wire.Start;
import io.spinseq.internal.wire.Status;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * No commands or code make the simulated device fail, pass its limits or play on without its host. The input is a byte
 * that picks the device, then steps of a kind, a length and that many bytes.
 */
public final class DeviceFuzzer implements Observer {
    private static final long MAX_PULSE_TICKS = 1 << 20;
    private static final int SESSION = 7;
    private static final List<DeviceProfile> PROFILES = List.of(
            DeviceProfile.bare("dds", DDS),
            DeviceProfile.bare("fine", new Hardware(new Tick(1, 1_000_000_000_000L), 1, 64, 52, new Dds(1, 64))),
            DeviceProfile.bare("switch", new Hardware(new Tick(1, 1_000_000), 1, 1, 1, null)));

    private final Hardware hardware;
    private final SimulatedDevice device;
    private final FrameReader<DeviceFrame> replies = new FrameReader<>(DeviceFrame.parser());
    private double now;
    private int ack;
    private boolean running;
    private double rfTicks;

    private DeviceFuzzer(int kind) {
        DeviceProfile profile = PROFILES.get((kind >> 2) % PROFILES.size());
        hardware = profile.hardware();
        Capabilities capabilities = Model.capabilities(profile).toBuilder()
                .setBufferBytes(1024)
                .setLoopDepth(3)
                .setMaxPulseTicks(MAX_PULSE_TICKS)
                .build();
        device = new SimulatedDevice(new Model(capabilities, (kind & 1) != 0, (kind & 2) != 0), this);
    }

    public static void fuzzerTestOneInput(byte[] input) {
        ByteBuffer steps = ByteBuffer.wrap(input);
        DeviceFuzzer run = new DeviceFuzzer(steps.hasRemaining() ? steps.get() & 0xFF : 0);
        run.send(HostFrame.newBuilder().setHello(Hello.getDefaultInstance()));
        while (steps.remaining() >= 2) {
            int kind = steps.get() & 7;
            byte[] bytes = new byte[Math.min((steps.get() & 0xFF) % (Framing.MAX_DATA + 1), steps.remaining())];
            steps.get(bytes);
            run.take(kind, bytes);
        }
        run.pass(5e6);
        assertThat(run.device.running())
                .as("running after the longest silence that can be asked for")
                .isFalse();
    }

    private void take(int kind, byte[] bytes) {
        HostFrame.Builder frame = HostFrame.newBuilder();
        switch (kind) {
            case 0 -> send(frame.setBegin(Begin.getDefaultInstance()));
            case 1, 2 -> send(frame.setData(ByteString.copyFrom(bytes)));
            case 3 -> send(frame.setStart(Start.getDefaultInstance()));
            case 4 -> pass(Math.scalb(1e-6, bytes.length));
            case 5 -> receive(bytes);
            case 6 -> receive(bytes.length == 0 ? bytes : Framing.frame(bytes));
            default -> {
                byte[] header =
                        frame.setSession(SESSION).setSequence(ack).build().toByteArray();
                receive(Framing.frame(ByteBuffer.allocate(header.length + bytes.length)
                        .put(header)
                        .put(bytes)
                        .array()));
            }
        }
    }

    private void send(HostFrame.Builder frame) {
        receive(Framing.frame(frame.setSession(SESSION).setSequence(ack).build().toByteArray()));
    }

    private void receive(byte[] bytes) {
        device.receive(bytes, now);
        pass(0);
    }

    private void pass(double seconds) {
        now += Math.min(seconds, 5e6);
        device.advance(now);
        for (byte[] frame = device.transmit(); frame != null; frame = device.transmit()) {
            DeviceFrame reply = replies.read(frame).get(0);
            ack = reply.hasStatus() ? reply.getStatus().getAck() : ack;
        }
    }

    @Override
    public void runStarts(boolean firstOfSession) {
        running = true;
        rfTicks = 0;
    }

    @Override
    public void runEnds(Status status) {
        running = false;
    }

    @Override
    public void play(Played segment) {
        rfTicks = segment.amplitude() == 0 ? 0 : rfTicks + Math.abs((double) segment.ticks());
        if (!running
                || rfTicks > MAX_PULSE_TICKS
                || Long.compareUnsigned(segment.amplitude(), hardware.fullScale()) > 0
                || segment.markers() >>> Wiring.LINES != 0
                || (segment.offset() != 0 && hardware.dds() == null)) {
            throw new AssertionError("played " + segment);
        }
    }
}
