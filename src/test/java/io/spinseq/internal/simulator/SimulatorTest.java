package io.spinseq.internal.simulator;

import static io.spinseq.testing.Programs.DDS;
import static io.spinseq.testing.Programs.delay;
import static io.spinseq.testing.Programs.loop;
import static io.spinseq.testing.Programs.pulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spinseq.error.CancelledException;
import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.transport.Device;
import io.spinseq.testing.Programs;
import io.spinseq.testing.Tape;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SimulatorTest {
    private static final DeviceProfile PROFILE = DeviceProfile.bare("dds", DDS);

    static List<String> profiles() {
        return Profiles.builtInNames();
    }

    @ParameterizedTest
    @MethodSource("profiles")
    void shouldPlayProgramsInTurnOnEveryBuiltInProfile(String name) {
        DeviceProfile profile = Profiles.load(name);
        Hardware hardware = profile.hardware();
        SplittableRandom random = new SplittableRandom(1);
        Tape tape = new Tape();
        try (Device device = Simulator.open(profile, tape)) {
            device.requireAgreement(profile);
            assertThat(device.profile().hardware()).isEqualTo(hardware);
            for (int size : new int[] {0, 1, 50, 20_000, 50}) {
                List<Instruction> body = Programs.random(random, hardware, size, hardware.minTicks(), 16);
                body.add(new Op.AwaitTrigger(1000, 0x8000, 0));
                Program program = Programs.of(hardware, body);
                tape.events().clear();

                device.play(program);

                assertThat(tape.events()).isEqualTo(Tape.of(program).events());
            }
            assertThat(device.stats().retransmits()).isZero();
        }
    }

    @Test
    void shouldPlayAnEmptyProgram() {
        Tape tape = new Tape();
        Simulator.open(PROFILE, tape).play(Programs.of(DDS));
        assertThat(tape.events()).isEmpty();
    }

    @Test
    void shouldSpendNoFramesOnADelayOfADay() {
        Program day = Programs.of(DDS, delay(86_400 * 125_000_000L, 0));
        for (Device device :
                List.of(Simulator.open(PROFILE, played -> {}), Simulator.open(PROFILE, played -> {}, 9600))) {
            device.play(day);
            assertThat(device.stats().frames()).isEqualTo(4);
        }
    }

    @Test
    void shouldRunAMillionPassesForAFewBytesAndKeepTheirPhase() {
        long offset = 243_503;
        long phase = 5L << 60;
        AtomicLong pulses = new AtomicLong();
        AtomicLong worstError = new AtomicLong();
        Device device = Simulator.open(PROFILE, played -> {
            if (played.amplitude() != 0) {
                pulses.incrementAndGet();
                worstError.accumulateAndGet(Math.abs(played.phase() - phase), Math::max);
            }
        });

        device.play(Programs.of(DDS, loop(1_000_000, new Op.Play(3307, 0, 1023, phase, offset, 0, 0), delay(625, 0))));

        assertThat(pulses).hasValue(1_000_000);
        assertThat(worstError.get()).as("half a step of the 14-bit phase word").isBetween(1L, 1L << 49);
        assertThat(device.stats().bytes()).isLessThan(150);
    }

    @Test
    void shouldPutOutThePhaseWordPlusAnAccumulatorThatRunsOn() {
        long offset = -1_234_567;
        long ticks = 3_000_000_001L;
        Tape tape = new Tape();

        Simulator.open(PROFILE, tape).play(Programs.of(DDS, new Op.Play(ticks, 0, 1, 0, offset, 0, 0), pulse(500, 1)));

        BigInteger accumulator = BigInteger.valueOf(offset).multiply(BigInteger.valueOf(4 * ticks));
        long phaseWord =
                tape.segments().get(1).phase() - accumulator.shiftLeft(32).longValue();
        assertThat(phaseWord << 14).as("bits below the phase word").isZero();
        assertThat(tape.segments().get(1).phase()).isNotZero().isBetween(-1L << 49, 1L << 49);
    }

    @Test
    void shouldRefuseAFastStreamOnlyWhenABaudRateIsGiven() {
        Program fast = Programs.of(DDS, Programs.shape(DDS, 60_000, 2500, 0));
        AtomicLong played = new AtomicLong();

        assertThatThrownBy(() -> Simulator.open(PROFILE, segment -> played.incrementAndGet(), 921_600)
                        .play(fast))
                .isInstanceOf(CannotMeetException.class)
                .hasMessageEndingWith("--baud 2000000 would do");
        assertThat(played).hasValue(0);

        Simulator.open(PROFILE, segment -> played.incrementAndGet()).play(fast);
        Simulator.open(PROFILE, segment -> played.incrementAndGet(), 2_000_000).play(fast);
        assertThat(played).hasValue(120_000);
    }

    @Test
    void shouldStopAnEndlessRunWhenInterruptedAndPlayAgainAfterwards() {
        List<Played> played = new ArrayList<>();
        Device device = Simulator.open(PROFILE, segment -> {
            played.add(segment);
            if (played.size() == 5000) {
                Thread.currentThread().interrupt();
            }
        });

        assertThatThrownBy(() -> device.play(Programs.of(DDS, loop(1L << 40, pulse(500, 0)))))
                .isInstanceOf(CancelledException.class)
                .hasMessage("interrupted; RF is off");

        assertThat(Thread.interrupted()).isTrue();
        assertThat(played).hasSize(5000);
        device.play(Programs.of(DDS, pulse(500, 0)));
        assertThat(played).hasSize(5001);
    }

    @Test
    void shouldPassOnAFailureOfTheOutputAsItIs() {
        RuntimeException failure = new IllegalStateException("full");
        Device device = Simulator.open(PROFILE, segment -> {
            throw failure;
        });

        assertThatThrownBy(() -> device.play(Programs.of(DDS, pulse(500, 0), pulse(600, 1))))
                .isSameAs(failure);
    }
}
