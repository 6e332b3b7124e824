package io.spinseq.internal.transport;

import static io.spinseq.testing.Programs.DDS;
import static io.spinseq.testing.Programs.pulse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.error.DeviceException;
import io.spinseq.testing.Child;
import io.spinseq.testing.CliRun;
import io.spinseq.testing.Programs;
import io.spinseq.testing.PtyPair;
import io.spinseq.testing.Records;
import io.spinseq.testing.TappedLine;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Host and simulator as two processes over a pair of ptys, with what befalls real ones. Nothing may hang. */
@Tag("tools")
class ProcessesIT {
    private static final String DRIVE = "drive: {carrier: 10 MHz, rabi: 25 kHz}\n";
    private static final String LONG_PULSE = "steps: [{pulse: {duration: 600 s, phase: 0 deg, amplitude: 1}}]";
    private static final String PLAYING = "playing for a new host";

    @TempDir
    Path folder;

    private final List<Child> children = new ArrayList<>();
    private PtyPair ptys;
    private Path record;

    /** A program that uses the library, and so has none of the command line's handling of signals. */
    static final class LibraryUser {
        private LibraryUser() {}

        public static void main(String[] args) {
            SerialDevice.open(args[0], SerialDevice.DEFAULT_BAUD).play(Programs.of(DDS, pulse(1L << 40, 0)));
        }
    }

    @BeforeEach
    void connectPtys() {
        ptys = PtyPair.open(folder);
        record = folder.resolve("played.csv");
    }

    @AfterEach
    void killAll() {
        children.forEach(Child::close);
        ptys.close();
    }

    @Test
    void shouldRecordExactlyTheExportedTableAndServeOneHostAfterAnother() throws IOException {
        Child simulator = simulator();
        Path sequence = sequence("""
                steps:
                  - gate: h
                  - delay: 4000 s
                  - {repeat: 3, steps: [{gate: t}, {delay: 10.003 us}]}
                  - gate: x
                """);

        JsonNode result = start(CliRun.process("run", sequence, "--port", ptys.host(), "--json"))
                .finish()
                .json();

        assertThat(result.at("/link/frames").asInt()).isGreaterThanOrEqualTo(4);
        String exported = CliRun.of("export", sequence, "--device", "ad9959").out();
        assertThat(Files.readString(record)).hasLineCount(10).isEqualTo(exported.replaceAll("(?m)^\\d+,", ","));
        assertThat(onPort("info").out())
                .containsPattern("name +ad9959\\R")
                .containsPattern("tick +8 ns\\R")
                .containsPattern("state +done after 9 segments\\R");

        CliRun disagreeing = onPort("run", sequence, "--device", "ad9910");
        assertThat(disagreeing.status()).isEqualTo(4);
        assertThat(disagreeing.err()).contains("the profile ad9910 disagrees with the device on " + ptys.host());

        assertThat(onPort("run", sequence("steps: [{gate: x}]")).status()).isZero();
        assertThat(Files.readString(record)).hasLineCount(2);
        assertThat(interrupt(simulator).status()).isEqualTo(130);
    }

    @Test
    void shouldSwitchOffByItselfWhenTheHostIsKilled() {
        Child simulator = simulator("--real-time");
        Child host = play(simulator, LONG_PULSE);

        CliRun busy = onPort("stop");
        host.close();

        assertThat(busy.err()).contains("is busy");
        assertThat(busy.status()).isEqualTo(4);
        simulator.awaitOutput("stopped at segment 0: the host fell silent; RF is off");
        assertThat(Records.read(record, DDS).get(0).ticks()).isBetween(125_000_000L, 100 * 125_000_000L);
        assertThat(onPort("info").out()).containsPattern("state +stopped at segment 0: the host fell silent");
        assertThat(onPort("run", sequence("steps: [{gate: x}]")).status()).isZero();
    }

    @Test
    void shouldSwitchOffFirstOnCtrlC() {
        Child simulator = simulator();
        Child host = play(simulator, "steps: [{repeat: 1000000000, steps: [{gate: x}, {delay: 10 us}]}]");

        CliRun run = interrupt(host);

        assertThat(run.status()).isEqualTo(130);
        assertThat(run.err()).contains("interrupted; RF is off");
        assertThat(simulator.err()).contains("it was told to stop; RF is off");
    }

    @Test
    void shouldSwitchOffFirstWhenAProgramThatUsesTheLibraryIsTerminated() {
        Child simulator = simulator("--real-time");
        Child host = start(Child.java(LibraryUser.class, ptys.host()));
        simulator.awaitOutput(PLAYING);

        host.signal("TERM");

        assertThat(host.finish().status()).isEqualTo(143);
        assertThat(simulator.err()).contains("it was told to stop; RF is off");
    }

    @Test
    void shouldSwitchOffFirstWhenAnotherThreadClosesTheDevice() {
        Child simulator = simulator("--real-time");
        Device device = SerialDevice.open(ptys.host(), SerialDevice.DEFAULT_BAUD);
        FutureTask<Void> run = new FutureTask<>(() -> device.play(Programs.of(DDS, pulse(1L << 40, 0))), null);
        new Thread(run).start();
        simulator.awaitOutput(PLAYING);

        device.close();

        assertThat(simulator.err()).contains("it was told to stop; RF is off");
        assertThatThrownBy(run::get).cause().hasMessage("interrupted; RF is off");
    }

    @Test
    void shouldStopARunThatItsHostHasLeft() {
        Child simulator = simulator("--real-time");
        try (Line line = SerialLine.open(ptys.host(), SerialDevice.DEFAULT_BAUD)) {
            UnaryOperator<byte[]> untilPolling = bytes -> {
                if (simulator.err().contains(PLAYING)) {
                    throw new DeviceException("unplugged");
                }
                return bytes;
            };
            Device device = Connection.open(new TappedLine(line, untilPolling, bytes -> bytes, 1), 5);
            assertThatThrownBy(() -> device.play(Programs.of(DDS, pulse(1L << 40, 0))))
                    .hasMessageStartingWith("unplugged");
        }

        assertThat(onPort("stop").out().strip())
                .isEqualTo("RF is off; the device on " + ptys.host() + " is stopped at segment 0: it was told to stop");
    }

    @Test
    void shouldFailWhenTheDeviceIsKilled() {
        Child simulator = simulator("--real-time");
        Child host = play(simulator, LONG_PULSE);

        simulator.close();

        CliRun run = host.finish();
        assertThat(run.status()).isEqualTo(4);
        assertThat(run.err()).contains("has stopped answering; it has not confirmed that RF is off");
    }

    @Test
    void shouldFailAtBothEndsWhenTheCableIsPulled() {
        Child simulator = simulator("--real-time");
        Child host = play(simulator, LONG_PULSE);

        ptys.close();

        for (Child end : List.of(host, simulator)) {
            assertThat(end.finish().status()).isEqualTo(4);
            assertThat(end.err()).contains("was disconnected");
        }
        assertThat(Records.read(record, DDS)).hasSize(1);
    }

    @Test
    void shouldFailWhenTheReaderStallsInMidStreamAndRecoverWithIt() {
        Child simulator = simulator();
        AtomicLong sent = new AtomicLong();
        try (Line line = SerialLine.open(ptys.host(), 20_000_000)) {
            UnaryOperator<byte[]> stall = bytes -> {
                if (sent.incrementAndGet() == 1000) {
                    ptys.socat().signal("STOP");
                }
                return bytes;
            };
            Device device = Connection.open(new TappedLine(line, stall, bytes -> bytes, 1));

            assertThatThrownBy(() -> device.play(Programs.of(DDS, Programs.shape(DDS, 1_000_000, 125_000, 0))))
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining("has stopped answering");
        }
        simulator.awaitOutput("the host fell silent; RF is off");

        ptys.socat().signal("CONT");

        assertThat(onPort("run", sequence("steps: [{gate: x}]")).status()).isZero();
    }

    @Test
    void shouldTellASilentPortFromOneThatThisProcessHolds() {
        CliRun silent = onPort("info");
        assertThat(silent.status()).isEqualTo(4);
        assertThat(silent.err()).contains("the device on " + ptys.host() + " does not answer at 921600 baud");

        try (Line held = SerialLine.open(ptys.host(), 9600)) {
            assertThat(onPort("info").err()).contains("is busy");
            assertThat(held.read(held.now())).isEmpty();
        }
    }

    private Child simulator(String... options) {
        List<String> command = CliRun.process("simulator", "--port", ptys.device(), "--record", record);
        command.addAll(List.of(options));
        return start(command).awaitOutput("ready");
    }

    private Child play(Child simulator, String steps) {
        Child host = start(CliRun.process("run", sequence(steps), "--port", ptys.host()));
        simulator.awaitOutput(PLAYING);
        return host;
    }

    private CliRun onPort(Object... words) {
        return CliRun.of(Stream.concat(Stream.of(words), Stream.of("--port", ptys.host()))
                .toArray());
    }

    private static CliRun interrupt(Child child) {
        child.signal("INT");
        return child.finish();
    }

    /** A process that is started in the background inherits a deaf ear for Ctrl-C, which env takes back. */
    private Child start(List<String> command) {
        List<String> words = new ArrayList<>(List.of("env", "--default-signal=INT"));
        words.addAll(command);
        Child child = Child.start(folder, words);
        children.add(child);
        return child;
    }

    private Path sequence(String steps) {
        try {
            return Files.writeString(Files.createTempFile(folder, "sequence", ".yaml"), DRIVE + steps);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
