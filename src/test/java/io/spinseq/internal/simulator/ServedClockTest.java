package io.spinseq.internal.simulator;

import static io.spinseq.testing.Programs.DDS;
import static io.spinseq.testing.Programs.delay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.transport.Connection;
import io.spinseq.internal.transport.Device;
import io.spinseq.internal.transport.Line;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.internal.wire.Fault;
import io.spinseq.internal.wire.Status;
import io.spinseq.testing.Programs;
import io.spinseq.testing.Tape;
import io.spinseq.testing.TappedLine;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** The rules of a device whose clock runs ahead, as {@code spinseq simulator} serves it. */
class ServedClockTest {
    private static final long MILLISECOND = 125_000;

    private final Tape tape = new Tape();
    private final Capabilities capabilities = Model.capabilities(DeviceProfile.bare("dds", DDS)).toBuilder()
            .setBufferBytes(4096)
            .build();
    private final VirtualLine line =
            new VirtualLine(new SimulatedDevice(new Model(capabilities, false, true), tape), 921_600, 0.004);

    @Test
    void shouldNotMakeTheHostWaitForALongDelay() {
        Connection.open(line).play(Programs.of(DDS, delay(40_000 * MILLISECOND, 0)));

        assertThat(tape.segments().get(0).ticks()).isEqualTo(40_000 * MILLISECOND);
        assertThat(line.now()).isLessThan(0.1);
    }

    @Test
    void shouldUnderrunOnceItHasWaitedLongerThanItHasPlayed() {
        Device device = Connection.open(cutAfter(6000));

        assertThatThrownBy(() -> device.play(Programs.of(DDS, Programs.shape(DDS, 5000, MILLISECOND / 10, 0))))
                .hasMessageContaining("underrun");

        assertThat(tape.endings()).extracting(Status::getFault).containsExactly(Fault.FAULT_UNDERRUN);
    }

    @Test
    void shouldJudgeTheHostsSilenceByTheLinesClock() {
        Device device = Connection.open(cutAfter(6000));

        assertThatThrownBy(() -> device.play(Programs.of(DDS, Programs.shape(DDS, 5000, 1000 * MILLISECOND, 0))))
                .hasMessageContaining("the host fell silent");

        assertThat(line.now()).isBetween(1.0, 2.5);
    }

    private Line cutAfter(int count) {
        AtomicLong sent = new AtomicLong();
        return new TappedLine(
                line, bytes -> sent.addAndGet(bytes.length) > count ? new byte[1] : bytes, bytes -> bytes, 1);
    }
}
