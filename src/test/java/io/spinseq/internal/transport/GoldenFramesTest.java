package io.spinseq.internal.transport;

import static io.spinseq.testing.Programs.DDS;
import static io.spinseq.testing.Programs.delay;
import static io.spinseq.testing.Programs.loop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.simulator.VirtualLine;
import io.spinseq.internal.wire.DeviceFrame;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.testing.Golden;
import io.spinseq.testing.Programs;
import io.spinseq.testing.TappedLine;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GoldenFramesTest {
    private static final int SESSION = 0x12345678;

    private static final Map<String, Program> PROGRAMS = Map.of(
            "gate",
            Programs.of(DDS, new Op.Play(3307, 0, 1023, 1L << 62, -243_503, 0, 0)),
            "shape",
            Programs.of(
                    DDS,
                    new Op.Play(1000, 0, 300, 0x1000L << 48, 0, 0, 0),
                    new Op.Play(1001, 0, 600, 0x2004L << 48, 0, 0, 0),
                    new Op.Play(1000, 0, 900, 0xfffcL << 48, 0, 0, 0)),
            "shot",
            Programs.of(
                    DDS,
                    new Op.BeginShot(),
                    new Op.AwaitTrigger(125_000_000, 1, 0),
                    loop(
                            1000,
                            new Op.Play(2500, 0, 1023, 0, 0, 0, 1),
                            new Op.ShiftFrame(1L << 63),
                            new Op.Play(6250, 0x55555555, 0, 0, 0, 2, 1)),
                    new Op.Acquire(5000, 64, 1L << 62),
                    delay(5000, 2),
                    new Op.EndShot()));

    @Test
    void shouldFrameAndUnframeEveryGoldenMessage() {
        for (Golden golden : Golden.all("host")) {
            assertThat(Framing.frame(golden.bytes(0))).isEqualTo(golden.bytes(1));
            assertThat(new FrameReader<>(HostFrame.parser())
                            .read(golden.bytes(1))
                            .get(0)
                            .toByteArray())
                    .isEqualTo(golden.bytes(0));
        }
        for (Golden golden : Golden.all("device")) {
            assertThat(Framing.frame(golden.bytes(0))).isEqualTo(golden.bytes(1));
        }
    }

    @Test
    void shouldSendTheGoldenConversation() {
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        VirtualLine line = new VirtualLine(Devices.timed(Devices.sized(65_536, 2048), played -> {}), Line.UNLIMITED, 0);
        UnaryOperator<byte[]> keep = bytes -> {
            sent.writeBytes(bytes);
            return bytes;
        };

        new Connection(new TappedLine(line, keep, bytes -> bytes, 1), 1, () -> (long) SESSION << 32)
                .play(new Program(
                        DDS, 85_899_346, 1_250_000, PROGRAMS.get("gate").body()));

        assertThat(HexFormat.of().formatHex(sent.toByteArray()))
                .isEqualTo(String.join(
                        "",
                        Stream.of("hello", "begin", "data", "start")
                                .map(name -> Golden.named("host", name).words().get(1))
                                .toList()));
    }

    @Test
    void shouldEncodeAndSumTheGoldenCode() {
        for (Golden golden : Golden.all("code")) {
            Program program = PROGRAMS.get(golden.name());
            ByteArrayOutputStream code = new ByteArrayOutputStream();

            Encoder.encode(program, 1, 1024, (bytes, length) -> code.write(bytes, 0, length));
            Checksum sum = new Checksum(DDS).addAll(program.body());

            assertThat(code.toByteArray()).isEqualTo(golden.bytes(0));
            assertThat(sum.segments()).isEqualTo(Long.parseLong(golden.words().get(1)));
            assertThat(sum.value())
                    .isEqualTo(Integer.parseUnsignedInt(golden.words().get(2), 16));
        }
    }

    @Test
    void shouldReadTheGoldenReplies() {
        Identity identity = Identity.of(reply("capabilities").getCapabilities(), "it");

        assertThat(identity.hardware()).isEqualTo(DDS);
        assertThat(List.of(identity.bufferBytes(), identity.windowBytes(), identity.loopDepth()))
                .containsExactly(65_536, 2048, 8);
        DeviceProfile profile = identity.profile();
        assertThat(profile.name()).isEqualTo("ad9959");
        assertThat(profile.makesCarrier()).isTrue();
        assertThat(profile.limits().maxOffsetHz()).isCloseTo(1e6, within(0.12));
        assertThat(profile.limits().maxPulseSeconds()).isEqualTo(1);
        assertThat(profile.wiring().markers().keySet()).containsExactly("m0", "m1", "m2", "m3", "m4");
        assertThat(Faults.describe(reply("idle").getStatus())).isEqualTo("idle");
        assertThat(Faults.describe(reply("done").getStatus())).isEqualTo("done after 1 segment");
        assertThat(Faults.describe(reply("fault").getStatus()))
                .isEqualTo("stopped at segment 5000000000: the host fell silent");
    }

    @Test
    void shouldDropAFrameWithAnyOneBitFlippedAndFindTheNext() {
        byte[] frame = Golden.named("host", "longest").bytes(1);
        FrameReader<HostFrame> reader = new FrameReader<>(HostFrame.parser());
        for (int bit = 8; bit < 8 * (frame.length - 1); bit++) {
            byte[] damaged = frame.clone();
            damaged[bit / 8] ^= (byte) (1 << (bit % 8));

            assertThat(reader.read(damaged)).isEmpty();
            assertThat(reader.read(frame)).hasSize(1);
        }
    }

    private static DeviceFrame reply(String name) {
        return new FrameReader<>(DeviceFrame.parser())
                .read(Golden.named("device", name).bytes(1))
                .get(0);
    }
}
