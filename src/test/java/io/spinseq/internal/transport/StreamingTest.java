package io.spinseq.internal.transport;

import static io.spinseq.testing.Programs.DDS;
import static io.spinseq.testing.Programs.delay;
import static io.spinseq.testing.Programs.loop;
import static io.spinseq.testing.Programs.pulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.simulator.Observer;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.testing.Programs;
import io.spinseq.testing.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamingTest {
    private static final Observer NOWHERE = played -> {};
    private static final long MICROSECOND = 125;

    @Test
    void shouldSpendAtMostSixBytesOnAShapedSegment() {
        Device device = Devices.connect(Devices.sized(4096, 2048), NOWHERE, Devices.BAUD);

        device.play(Programs.of(DDS, Programs.shape(DDS, 20_000, 100 * MICROSECOND, 0)));

        assertThat((double) device.stats().bytes() / 20_000).isBetween(5.0, 5.6);
        assertThat(device.stats().retransmits()).isZero();
    }

    @Test
    void shouldFillNineTenthsOfTheLineWithCode() {
        LinkFigures.Use use = LinkFigures.upload(0);

        assertThat(use.busy()).isBetween(0.99, 1.0);
        assertThat(use.code()).isGreaterThan(0.90);
    }

    @Test
    void shouldRefuseBeforeSendingWithThePlaceAndTheBaudRateThatWouldDo() {
        List<Instruction> body = new ArrayList<>(Programs.shape(DDS, 5000, 1000 * MICROSECOND, 0));
        body.add(delay(1000 * MICROSECOND, 1));
        body.addAll(Programs.shape(DDS, 20_000, 100 * MICROSECOND, 2));
        Program program = Programs.of(DDS, body);
        Device slow = Devices.connect(Devices.sized(8192, 2048), NOWHERE, 115_200);
        long framesBefore = slow.stats().frames();

        assertThatThrownBy(() -> slow.play(program))
                .isInstanceOf(CannotMeetException.class)
                .hasMessageMatching(
                        "step 2: at 115200 baud the link cannot keep up, and the device's buffer of 8192 bytes"
                                + " would run dry 5\\.1\\d* s into the run; --baud 921600 would do");

        assertThat(slow.stats().frames()).isEqualTo(framesBefore);
        Devices.connect(Devices.sized(8192, 2048), NOWHERE, 921_600).play(program);
    }

    @Test
    void shouldSayWhenNoBaudRateWouldDo() {
        Device device = Devices.connect(Devices.sized(8192, 2048), NOWHERE, Devices.BAUD);

        assertThatThrownBy(() -> device.admit(Programs.of(DDS, Programs.shape(DDS, 20_000, 500, 3))))
                .hasMessageMatching(
                        "step 3: at 921600 baud the link cannot keep up, .* into the run; this step needs about 14\\d{6} baud,"
                                + " .*; use fewer or longer segments, or a repeat");
    }

    @Test
    void shouldPlayAnyProgramThatFitsTheBufferOnTheSlowestLine() {
        Tape tape = new Tape();
        Program program = Programs.of(DDS, new Loop(50, Programs.shape(DDS, 200, 500, 0)), delay(1L << 31, 1));

        Devices.connect(Devices.sized(1024, 512), tape, 300).play(program);

        assertThat(tape.segments()).isEqualTo(Tape.of(program).segments());
    }

    @Test
    void shouldLetALongDelayOrLoopPayForABurstAfterIt() {
        List<Instruction> body = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            body.addAll(Programs.shape(DDS, 1200, 500, i));
            body.add(i % 2 == 0 ? delay(900_000 * MICROSECOND, i) : loop(90, delay(10_000 * MICROSECOND, i)));
        }
        Tape tape = new Tape();
        Program program = Programs.of(DDS, body);

        Devices.connect(Devices.sized(8192, 2048), tape, 115_200).play(program);

        assertThat(tape.segments()).isEqualTo(Tape.of(program).segments());
    }

    @Test
    @Timeout(60)
    void shouldJudgeALoopThatIsTooLargeWithoutWalkingEveryPass() {
        Device device = Devices.connect(Devices.sized(8192, 2048), NOWHERE, Devices.BAUD);
        Loop slow = new Loop(1_000_000_000, Programs.shape(DDS, 2000, 70 * MICROSECOND, 4));
        Loop barelyTooFast = new Loop(1_000_000_000, Programs.shape(DDS, 2000, 7830, 4));

        device.admit(Programs.of(DDS, loop(100, slow, delay(500, 5))));

        assertThatThrownBy(() -> device.admit(Programs.of(DDS, barelyTooFast)))
                .hasMessageStartingWith("step 4: ")
                .hasMessageEndingWith("--baud 1000000 would do");
    }

    @Test
    void shouldUnrollOnlyTheLoopsThatTheDeviceCannotRun() {
        Tape tape = new Tape();
        Device device = Devices.connect(Devices.sized(1024, 512).setLoopDepth(1), tape, 9600);
        Program program = Programs.of(
                DDS,
                loop(1000, loop(3, pulse(500, 0), loop(2, new Op.ShiftFrame(1L << 60))), delay(500, 0)),
                loop(2, loop(5000, pulse(600, 1), delay(500, 1))));

        device.play(program);

        assertThat(tape.events()).isEqualTo(Tape.of(program).events());
        assertThat(device.stats().bytes()).isLessThan(400);
    }

    @Test
    void shouldNeverUnderrunOnWhatItAdmitsAndAdviseABaudRateThatWorks() {
        int admitted = 0;
        int advised = 0;
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Capabilities.Builder size = Devices.sized(1024 + random.nextInt(8192), 512 << random.nextInt(4));
            int baud = new int[] {9600, 115_200, 921_600, 3_000_000}[random.nextInt(4)];
            Program program = Programs.of(DDS, bursts(random, (long) (Line.seconds(5, baud) * 125e6)));
            Tape tape = new Tape();
            try {
                Devices.connect(size, tape, baud).play(program);
                admitted++;
            } catch (CannotMeetException refusal) {
                if (!refusal.getMessage().contains("--baud")) {
                    continue;
                }
                int advice = Integer.parseInt(refusal.getMessage().replaceAll(".*--baud (\\d+) would do", "$1"));
                Devices.connect(size, tape, advice).play(program);
                advised++;
            }
            assertThat(tape.events().equals(Tape.of(program).events()))
                    .as("seed " + seed)
                    .isTrue();
        }
        assertThat(admitted).isGreaterThan(50);
        assertThat(advised).isGreaterThan(50);
    }

    @ParameterizedTest
    @ValueSource(ints = {9600, 115_200, 921_600})
    void shouldAdmitASteadyStreamUpToNearlyTheRateOfTheLine(int baud) {
        long lineTicks = (long) (Line.seconds(5.5, baud) * 125e6);
        Device device = Devices.connect(Devices.sized(4096, 2048), NOWHERE, baud);

        device.play(Programs.of(DDS, Programs.shape(DDS, 40_000, lineTicks * 106 / 100, 0)));

        assertThatThrownBy(() -> device.admit(Programs.of(DDS, Programs.shape(DDS, 40_000, lineTicks, 0))))
                .isInstanceOf(CannotMeetException.class);
    }

    /** Shapes, loops and pauses whose need for code lies around what the line carries. */
    private static List<Instruction> bursts(SplittableRandom random, long lineTicks) {
        List<Instruction> body = new ArrayList<>();
        for (int step = 0; step < 6; step++) {
            long ticks = (long) (lineTicks * Math.pow(2, random.nextDouble(-1.5, 2.5)));
            List<Instruction> shape = Programs.shape(DDS, 1 + random.nextInt(1200), ticks, step);
            switch (random.nextInt(4)) {
                case 0 -> body.add(new Loop(2 + random.nextInt(4), shape));
                case 1 -> body.add(delay(ticks * shape.size(), step));
                case 2 -> body.addAll(Programs.random(random, DDS, shape.size() / 3, ticks, 4));
                default -> body.addAll(shape);
            }
        }
        return body;
    }
}
