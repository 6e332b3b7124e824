package io.spinseq.internal.transport;

import static io.spinseq.testing.Programs.DDS;
import static io.spinseq.testing.Programs.delay;
import static io.spinseq.testing.Programs.loop;
import static io.spinseq.testing.Programs.pulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spinseq.error.CancelledException;
import io.spinseq.error.CannotMeetException;
import io.spinseq.error.DeviceException;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.simulator.VirtualLine;
import io.spinseq.internal.wire.DeviceFrame;
import io.spinseq.internal.wire.Fault;
import io.spinseq.internal.wire.State;
import io.spinseq.internal.wire.Status;
import io.spinseq.testing.Noise;
import io.spinseq.testing.Programs;
import io.spinseq.testing.Tape;
import io.spinseq.testing.TappedLine;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class ConnectionTest {
    private static final long SECOND = 125_000_000;
    private static final Program LONG_PULSE = Programs.of(DDS, pulse(60 * SECOND, 0));

    private final Tape tape = new Tape();
    private final Saboteur saboteur = new Saboteur(new SplittableRandom(0), Devices.sized(4096, 2048), tape);
    private final VirtualLine line = Devices.line(saboteur, Devices.BAUD);

    @Test
    void shouldKeepALongRunAlive() {
        Connection.open(line).play(LONG_PULSE);

        assertThat(tape.segments()).isEqualTo(Tape.of(LONG_PULSE).segments());
    }

    @Test
    void shouldSendUnderFourKilobytesForAMillionPassesOfSeventyMicroseconds() {
        Device device = Devices.connect(Devices.sized(4096, 2048), played -> {}, Devices.BAUD);

        device.play(Programs.of(DDS, loop(1_000_000, pulse(2500, 0), delay(6250, 0))));

        assertThat(device.stats().bytes()).isLessThan(4000);
    }

    @Test
    void shouldRideOutACutOfSixTenthsOfASecondWheneverItFallsInALongPulse() {
        Program program = Programs.of(DDS, pulse(3 * SECOND, 0));
        for (int millis = 500; millis < 900; millis += 5) {
            double from = millis / 1e3;
            Tape played = new Tape();
            Line whole = Devices.line(Devices.timed(Devices.sized(4096, 2048), played), Devices.BAUD);
            UnaryOperator<byte[]> cut = bytes -> whole.now() >= from && whole.now() < from + 0.6 ? new byte[1] : bytes;

            Connection.open(new TappedLine(whole, cut, cut, 1)).play(program);

            assertThat(played.segments()).isEqualTo(Tape.of(program).segments());
        }
    }

    @Test
    void shouldKeepARunAliveThroughLostPollsWhileTheDeviceReportsCredit() {
        Device device = Connection.open(line);
        saboteur.toDevice.dropShare = 0.3;

        device.play(Programs.of(DDS, Programs.shape(DDS, 800, SECOND / 300, 0)));

        assertThat(tape.segments()).hasSize(800);
    }

    @Test
    void shouldWaitForABoardThatIsStillBooting() {
        saboteur.toDevice.cutAfter = 0;
        saboteur.toDevice.cutSeconds = 2.5;

        assertThat(Connection.open(line).profile().name()).isEqualTo("dds");
    }

    @Test
    void shouldGiveUpOnASilentDeviceWithinSeconds() {
        saboteur.toDevice.cutAfter = 0;

        assertThatThrownBy(() -> Connection.open(line))
                .isInstanceOf(DeviceException.class)
                .hasMessage(
                        "the simulator does not answer at 921600 baud; check that it is powered and runs spinseq firmware");
        assertThat(line.now()).isBetween(3.0, 3.2);
    }

    @Test
    void shouldTellGarbageFromSilence() {
        saboteur.toHost.noise = new Noise(1, 0.5);

        assertThatThrownBy(() -> Connection.open(line))
                .hasMessage(
                        "the simulator sends bytes, but no spinseq frames at 921600 baud; check the baud rate and the firmware");
    }

    @Test
    void shouldRetransmitALostFrameWithoutWaitingForATimeout() {
        Device device = Connection.open(line);
        saboteur.toDevice.cutAfter = 500;
        saboteur.toDevice.cutSeconds = 0;

        device.play(Programs.of(DDS, Programs.shape(DDS, 700, 500, 0)));

        assertThat(device.stats().retransmits()).isBetween(1L, 9L);
        assertThat(device.stats().frames() - device.stats().retransmits())
                .as("no poll")
                .isEqualTo(3 + 16);
    }

    @Test
    void shouldReportARestartAndServeTheNextRun() {
        Device device = Connection.open(line);
        saboteur.rebootAtFrame = 8;

        assertThatThrownBy(() -> device.play(LONG_PULSE)).hasMessage("the simulator has restarted; RF is off");

        device.play(Programs.of(DDS, pulse(500, 0)));
        assertThat(tape.starts()).isEqualTo(2);
    }

    @Test
    void shouldSayThatRfOffIsUnconfirmedWhenTheLineIsCut() {
        Device device = Connection.open(line);
        saboteur.toDevice.cutAfter = 100;
        saboteur.cutsBoth = true;

        assertThatThrownBy(() -> device.play(LONG_PULSE))
                .hasMessage(
                        "the simulator has stopped answering; it has not confirmed that RF is off, but switches off by"
                                + " itself after 1 s without the host");
        assertThat(tape.endings()).extracting(Status::getFault).containsExactly(Fault.FAULT_HOST_SILENT);
        assertThat(tape.segments().get(0).ticks()).isBetween(SECOND, 2 * SECOND);
    }

    @Test
    void shouldGiveUpOnALineThatPassesOnlyShortFrames() {
        Device device = Connection.open(
                new TappedLine(line, bytes -> bytes.length > 64 ? new byte[1] : bytes, bytes -> bytes, 1));

        assertThatThrownBy(() -> device.play(Programs.of(DDS, Programs.shape(DDS, 100, 500, 0))))
                .hasMessage(
                        "the line to the simulator is too noisy: one frame was lost 200 times; check the cable, or try"
                                + " a lower baud rate; RF is off");
    }

    @Test
    void shouldSwitchOffFirstWhenInterruptedTwice() {
        AtomicInteger interrupts = new AtomicInteger();
        Device device = Connection.open(new TappedLine(
                line,
                bytes -> {
                    if (line.now() > 2 && interrupts.incrementAndGet() <= 2) {
                        Thread.currentThread().interrupt();
                    }
                    return bytes;
                },
                bytes -> bytes,
                1));

        assertThatThrownBy(() -> device.play(LONG_PULSE))
                .isInstanceOf(CancelledException.class)
                .hasMessage("interrupted; RF is off");

        assertThat(Thread.interrupted()).isTrue();
        assertThat(tape.endings()).extracting(Status::getFault).containsExactly(Fault.FAULT_ABORTED);
    }

    @Test
    void shouldNotReportDoneIfTheCountOrTheChecksumDiffers() {
        List<UnaryOperator<Status.Builder>> lies = List.of(
                status -> status.setPlayed(status.getPlayed() + 1),
                status -> status.setChecksum(status.getChecksum() ^ 1));
        for (UnaryOperator<Status.Builder> lie : lies) {
            Device device = Connection.open(lying(lie));

            assertThatThrownBy(() -> device.play(Programs.of(DDS, pulse(500, 0))))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageStartingWith("the simulator did not play what was sent: it reports ");
        }
    }

    @Test
    void shouldNotWaitForADeviceThatTakesStartAndStaysLoading() {
        Device device = Connection.open(lying(
                status -> status.getState() == State.STATE_RUNNING ? status.setState(State.STATE_LOADING) : status));

        assertThatThrownBy(() -> device.play(LONG_PULSE))
                .hasMessage("the simulator is loading, against the protocol; RF is off");
    }

    @Test
    void shouldGiveUpOnADeviceThatStaysRunningPastTheEnd() {
        Device device = Connection.open(
                lying(status -> status.getState() == State.STATE_DONE ? status.setState(State.STATE_RUNNING) : status));

        assertThatThrownBy(() -> device.play(Programs.of(DDS, loop(3, pulse(SECOND, 0)))))
                .isInstanceOf(DeviceException.class)
                .hasMessageStartingWith(
                        "the simulator is stuck at segment 3, though the whole run lasts at most 3 s; ");
        assertThat(line.now()).isBetween(3.0 + 12, 3.0 + 14);
    }

    @Test
    void shouldStopADeviceThatPlaysMoreThanItWasSent() {
        Device device = Connection.open(lying(status -> status.setPlayed(2)));

        assertThatThrownBy(() -> device.play(LONG_PULSE))
                .hasMessage(
                        "the simulator did not play what was sent: it is at segment 2, and the program has 1; RF is off");
        assertThat(tape.endings()).extracting(Status::getFault).containsExactly(Fault.FAULT_ABORTED);
    }

    @Test
    void shouldWaitForASlowDeviceThatGetsOnAndForALateTrigger() {
        Watchdog slow = new Watchdog(Programs.of(DDS, loop(100, pulse(500, 0))), 100, line);
        Watchdog waiting = new Watchdog(Programs.of(DDS, new Op.AwaitTrigger(500 * SECOND, 0, 0)), 1, line);

        for (int second = 0; second < 500; second++) {
            line.read(second);
            slow.playing(second / 5);
            waiting.playing(0);
        }

        line.read(1e6);
        slow.playing(99);
        assertThatThrownBy(() -> {
                    for (int second = 1; second < 10; second++) {
                        line.read(1e6 + second);
                        slow.playing(99);
                    }
                })
                .hasMessage("the simulator is stuck at segment 99, though the whole run lasts at most 400 us");
        assertThat(line.now()).isEqualTo(1e6 + 6);
    }

    @Test
    void shouldNoticeThatAnotherHostHasTakenOver() {
        Device first = Connection.open(line);
        Connection.open(line).close();

        assertThatThrownBy(() -> first.play(LONG_PULSE))
                .hasMessageStartingWith("another host has taken over the simulator");
    }

    @Test
    void shouldRefuseAProfileThatDisagreesAndNameEachDifference() {
        Device device = Connection.open(line);

        assertThatThrownBy(() -> device.requireAgreement(Profiles.load("ideal")))
                .isInstanceOf(DeviceException.class)
                .hasMessage(
                        "the profile ideal disagrees with the simulator (dds): tick is 1 ps in the profile and 8 ns on the"
                                + " device; phase_bits is 64 in the profile and 14 on the device; amplitude_bits is 52 in the profile and"
                                + " 10 on the device; dds is 1 THz, 64 bits in the profile and 500 MHz, 32 bits on the device");
        assertThatThrownBy(() -> device.play(Programs.of(shortest(499), pulse(500, 0))))
                .hasMessageEndingWith("min_segment is 3.992 us in the profile and 4 us on the device");
        device.requireAgreement(Devices.PROFILE.withHardware(shortest(501)));
    }

    @Test
    void shouldRefuseAnUnknownVersionAndImpossibleFigures() {
        assertThatThrownBy(() ->
                        Identity.of(Devices.sized(4096, 2048).setVersion(2).build(), "it"))
                .hasMessage("it speaks version 2 of the protocol, and this spinseq speaks version 1");
        assertThatThrownBy(() -> Identity.of(Devices.sized(1023, 2048).build(), "it"))
                .hasMessage("it reports an impossible buffer_bytes; its firmware is at fault");
    }

    @Test
    void shouldRefuseWhatTheDeviceLacksBeforeSendingAnything() {
        Device device = Devices.connect(
                Devices.sized(4096, 2048).setTrigger(false).setMarkerLines(2).setMaxPulseTicks(SECOND),
                tape,
                Devices.BAUD);
        Map<String, Program> refused = Map.of(
                "step 1: the simulator has no trigger input",
                Programs.of(DDS, new Op.AwaitTrigger(1000, 0, 1)),
                "step 2: TTL line 2 is needed, but the simulator has only lines 0 to 1",
                Programs.of(DDS, loop(2, new Op.Play(500, 0, 0, 0, 0, 5, 2))),
                "step 3: RF is on for 4 s without a break, but the simulator allows 1 s",
                Programs.of(DDS, loop(1_000_000, pulse(500, 3), new Op.ShiftFrame(0))),
                "step 4: RF is on for 1.000004 s without a break, but the simulator allows 1 s",
                Programs.of(DDS, loop(2, pulse(SECOND, 4), delay(500, 4), pulse(500, 4))));

        refused.forEach((message, program) -> assertThatThrownBy(() -> device.play(program))
                .isInstanceOf(CannotMeetException.class)
                .hasMessage(message));

        assertThat(device.stats().frames()).isEqualTo(1);
        device.play(Programs.of(DDS, loop(2, pulse(SECOND, 4), delay(500, 4))));
    }

    @Test
    void shouldKeepTheDevicesOwnMaxPulseWhateverTheHostBelieves() {
        VirtualLine limited =
                Devices.line(Devices.timed(Devices.sized(4096, 2048).setMaxPulseTicks(999), tape), Devices.BAUD);
        Device device = Connection.open(rewriting(
                limited,
                reply -> reply.hasCapabilities()
                        ? reply.setCapabilities(
                                reply.getCapabilities().toBuilder().clearMaxPulseTicks())
                        : reply));

        assertThatThrownBy(() -> device.play(new Program(DDS, 0, SECOND, List.of(pulse(1000, 0)))))
                .hasMessage(
                        "step 0: the simulator stopped at segment 0: RF would have stayed on past max_pulse; RF is off");
        assertThat(tape.events()).isEmpty();
    }

    @Test
    void shouldRefuseToPlayOnceClosed() {
        Device device = Connection.open(line);
        device.close();

        assertThatThrownBy(() -> device.play(LONG_PULSE)).hasMessage("the connection to the simulator is closed");
    }

    private static Hardware shortest(long minTicks) {
        return new Hardware(DDS.tick(), minTicks, DDS.phaseBits(), DDS.amplitudeBits(), DDS.dds());
    }

    private Line lying(UnaryOperator<Status.Builder> lie) {
        return rewriting(
                line, reply -> reply.hasStatus() ? reply.setStatus(lie.apply(reply.getStatus().toBuilder())) : reply);
    }

    private static Line rewriting(Line line, UnaryOperator<DeviceFrame.Builder> change) {
        UnaryOperator<byte[]> rewrite = bytes -> new FrameReader<>(DeviceFrame.parser())
                .read(bytes).stream()
                        .map(reply -> Framing.frame(
                                change.apply(reply.toBuilder()).build().toByteArray()))
                        .findFirst()
                        .orElse(bytes);
        return new TappedLine(line, bytes -> bytes, rewrite, 1);
    }
}
