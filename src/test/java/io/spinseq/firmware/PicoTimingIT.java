package io.spinseq.firmware;

import static io.spinseq.testing.Programs.DDS;
import static io.spinseq.testing.Programs.loop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spinseq.conformance.HostRules;
import io.spinseq.error.DeviceException;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.transport.Connection;
import io.spinseq.internal.transport.Device;
import io.spinseq.testing.Programs;
import io.spinseq.testing.Tape;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All times here are the emulated board's ticks, which are the same on any machine. */
@Tag("tools")
class PicoTimingIT {
    private static final long SHORTEST = DDS.minTicks();
    private static final long SECOND = EmulatedPico.TICKS_PER_SECOND;

    private static EmulatedPico pico;
    private Device device;

    @BeforeAll
    static void powerUp(@TempDir Path folder) {
        pico = new EmulatedPico(folder);
    }

    @AfterAll
    static void powerDown() {
        pico.close();
    }

    @BeforeEach
    void connect() {
        device = Connection.open(pico);
    }

    @Test
    void shouldLatchEveryKindOfSegmentOnItsTick() {
        assertPlaysExactly(Programs.random(new SplittableRandom(1), DDS, 400, SHORTEST, 4));

        assertThat(pico.pins().carrierWord()).isEqualTo(HostRules.CARRIER);
    }

    @Test
    void shouldPlayAShapeThatFillsTheBufferAtTheShortestSegment() {
        assertPlaysExactly(Programs.shape(DDS, 13_000, SHORTEST, 0));
    }

    @Test
    void shouldPlayABurstOfTheCostliestSegmentsAtTheShortest() {
        assertPlaysExactly(List.of(loop(850, shots(SHORTEST))));
    }

    @Test
    void shouldStopWithRfOffWhenSuchABurstGoesOn() {
        Program program = program(List.of(loop(10_000, shots(SHORTEST))));

        assertThatThrownBy(() -> device.play(program))
                .isInstanceOf(DeviceException.class)
                .hasMessageEndingWith(
                        "it could not prepare so many short segments in time; lengthen the pulses and delays there,"
                                + " or raise min_segment in the profile; RF is off");

        assertThat(pico.pins().offSince()).isPositive();
        assertThat(pico.played().stream().mapToLong(Played::ticks).sum() % SHORTEST)
                .isZero();
    }

    /** The figures of docs/firmware.md. */
    @Test
    void shouldPrepareSegmentsWithinTheCyclesStated() {
        long ticks = 4 * SHORTEST;
        List<Instruction> gates = IntStream.range(0, 50)
                .<Instruction>mapToObj(i -> gate(ticks, i))
                .toList();
        Op shift = new Op.ShiftFrame(1L << 61);
        Op pulse = new Op.Play(ticks, 0, 1023, 0, 0, 0, 0);

        assertThat(List.of(
                        cycles(count -> new Loop(count / 50, Programs.shape(DDS, 50, ticks, 0))),
                        cycles(count -> loop(count / 2, pulse, Programs.delay(ticks, 0))),
                        cycles(count -> new Loop(count / 50, gates)),
                        cycles(count -> loop(count, gate(ticks, 1))),
                        cycles(count -> loop(count, shift, gate(ticks, 1))),
                        cycles(count -> loop(count, shots(ticks)))))
                .zipSatisfy(
                        List.of(450, 500, 575, 675, 775, 1000),
                        (cycles, limit) -> assertThat(cycles).isLessThanOrEqualTo((long) limit));
    }

    @Test
    void shouldKeepTimeAndPhaseBeyond32BitsOfTicks() {
        assertPlaysExactly(List.of(gate((1L << 32) + 7, 1), gate(SHORTEST, 2)));
    }

    @Test
    void shouldPlayTheShortestSegmentAfterEachTriggerEdge() {
        int before = pico.pins().triggerLatencies().size();

        for (long delay : new long[] {0, 1, 123_457}) {
            pico.command("trigger " + delay);
            device.play(program(List.of(new Op.AwaitTrigger(SECOND, 2, 0), gate(SHORTEST, 1))));
        }

        assertThat(pico.pins().triggerLatencies().stream().skip(before)).containsExactly(SHORTEST, SHORTEST, SHORTEST);
    }

    @Test
    void shouldNotTakeAHighTriggerInputForAnEdge() {
        pico.command("trigger high");
        Program program = program(List.of(new Op.AwaitTrigger(SECOND / 100, 2, 0), gate(SHORTEST, 1)));

        assertThatThrownBy(() -> device.play(program)).hasMessageContaining("no trigger came before the timeout");

        assertThat(pico.played()).singleElement().satisfies(wait -> {
            assertThat(wait.amplitude()).isZero();
            assertThat(wait.ticks()).isBetween(SECOND / 100, SECOND / 100 + SECOND / 800);
        });
    }

    /** A segment that shares no register with its neighbours. */
    private static Op gate(long ticks, int index) {
        return new Op.Play(ticks + index % 2, 0, 1000 + index % 2, (index + 1L) << 50, 1_000_000 + index, index % 2, 0);
    }

    private static Instruction[] shots(long ticks) {
        return new Instruction[] {new Op.BeginShot(), new Op.ShiftFrame(1L << 61), gate(ticks - 1, 1), new Op.EndShot()
        };
    }

    /** Returns the processor's cycles for one more segment. */
    private long cycles(LongFunction<Instruction> ofSegments) {
        return (busyTicks(ofSegments.apply(4000)) - busyTicks(ofSegments.apply(2000))) / 2000;
    }

    private long busyTicks(Instruction body) {
        long before = pico.busyTicks();
        device.play(program(List.of(body)));
        return pico.busyTicks() - before;
    }

    private void assertPlaysExactly(List<Instruction> body) {
        Program program = program(body);

        device.play(program);

        assertThat(pico.played()).isEqualTo(Pins.merged(Tape.of(program).segments()));
    }

    /** With a limit on pulses, which the firmware has to check for each segment. */
    private static Program program(List<Instruction> body) {
        return new Program(DDS, HostRules.CARRIER, 60 * SECOND, body);
    }
}
