package io.spinseq.conformance;

import static io.spinseq.conformance.RawCode.HOUR;
import static io.spinseq.conformance.RawCode.MILLISECOND;
import static io.spinseq.conformance.RawCode.code;
import static io.spinseq.conformance.RawHost.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spinseq.error.DeviceException;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.transport.Connection;
import io.spinseq.internal.transport.Device;
import io.spinseq.internal.transport.Exchange;
import io.spinseq.internal.transport.Line;
import io.spinseq.testing.Golden;
import io.spinseq.testing.Noise;
import io.spinseq.testing.Programs;
import io.spinseq.testing.Tape;
import io.spinseq.testing.TappedLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The real host against the device. */
public interface HostRules extends Rules {
    /** 10 MHz. */
    long CARRIER = 85_899_346;

    /** A loaded machine may hold the host up for longer than the usual second. */
    private static Device connect(Line line) {
        return Connection.open(TappedLine.borrowing(line), 20);
    }

    private static Program program(Device device, List<Instruction> body) {
        return new Program(device.profile().hardware(), CARRIER, 0, body);
    }

    @Test
    default void shouldAgreeWithTheBuiltInProfile() {
        Device device = connect(rig().line());

        device.requireAgreement(Profiles.load("ad9959"));

        assertThat(device.profile().name()).isEqualTo("ad9959");
    }

    @Test
    default void shouldPlayRandomProgramsBitForBit() {
        Rig rig = rig();
        for (int seed = 0; seed < 4; seed++) {
            Device device = connect(rig.line());
            Hardware hardware = device.profile().hardware();
            Program program = program(device, Programs.random(new SplittableRandom(seed), hardware, 80, 10_000, 4));

            device.play(program);

            assertPlayed(rig, Tape.of(program).segments());
        }
    }

    @Test
    default void shouldPlaySweepPointsOneAfterAnother() {
        Rig rig = rig();
        Device device = connect(rig.line());
        List<Played> expected = new ArrayList<>();

        for (int point = 0; point < 3; point++) {
            device.play(program(device, List.of(new Op.Play(MILLISECOND, 0, 100 + point, 0, 0, 0, 0))));
            expected.add(new Played(point * MILLISECOND, MILLISECOND, 100 + point, 0, 0, 0, Op.NO_STEP));
        }

        assertPlayed(rig, expected);
    }

    @Test
    default void shouldStreamAProgramLargerThanItsBuffer() {
        Rig rig = rig();
        int buffer = Exchange.visiting(rig.line()).identify().capabilities().getBufferBytes();
        Device device = connect(rig.line());
        // Few segments for many bytes keep the run short; the long delay is the time to refill.
        List<Instruction> body = new ArrayList<>();
        for (int i = 0; i < buffer * 5 / 4 / 25; i++) {
            body.add(new Op.Acquire(1L << 40, 1 << 20, i));
            body.add(new Op.Play(12_500 + i % 2, 0, 512 + i % 500, (long) i << 50, 0, 0, 0));
            body.addAll(i == buffer / 50 ? List.of(Programs.delay(1500 * MILLISECOND, 0)) : List.of());
        }
        Program program = program(device, body);

        device.play(program);

        assertThat(device.stats().bytes()).isGreaterThan(buffer * 5L / 4);
        assertPlayed(rig, Tape.of(program).segments());
    }

    @Test
    default void shouldCompleteWithOneByteInAThousandDamagedEachWay() {
        Rig rig = rig();
        Noise outbound = new Noise(1, 1e-3);
        Noise inbound = new Noise(2, 1e-3);
        Device device = connect(TappedLine.noisy(rig.line(), outbound, inbound));
        Program program = program(device, Programs.shape(device.profile().hardware(), 4000, 5000, 0));

        device.play(program);

        assertThat(outbound.damaged()).isGreaterThan(10);
        assertThat(inbound.damaged()).isPositive();
        assertThat(device.stats().retransmits()).isPositive();
        assertPlayed(rig, Tape.of(program).segments());
    }

    @Test
    default void shouldServeANewHostThroughWhatAnEarlierOneLeftBehind() {
        Rig rig = rig();
        RawHost earlier = new RawHost(rig.line()).connect();
        earlier.launch(settings(), code().delay(HOUR).end());
        earlier.send(earlier.hello());
        earlier.send(earlier.poll());
        rig.line().write(Arrays.copyOf(Golden.named("host", "longest").bytes(1), 100));

        Device device = connect(rig.line());
        Program program = program(device, List.of(Programs.pulse(MILLISECOND, 0)));
        device.play(program);

        assertPlayed(rig, Tape.of(program).segments());
    }

    @Test
    default void shouldHaveItsFaultReportedWithTheStep() {
        Rig rig = rig();
        Device device = connect(rig.line());
        List<Instruction> body = List.of(
                Programs.loop(3, Programs.pulse(MILLISECOND, 0), Programs.delay(MILLISECOND, 0)),
                Programs.pulse(2 * MILLISECOND, 1));

        assertThatThrownBy(() -> device.play(new Program(device.profile().hardware(), CARRIER, MILLISECOND, body)))
                .isInstanceOf(DeviceException.class)
                .hasMessage(
                        "step 1: %s stopped at segment 6: RF would have stayed on past max_pulse; RF is off",
                        rig.line().peer());
    }
}
