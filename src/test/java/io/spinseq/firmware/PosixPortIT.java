package io.spinseq.firmware;

import static io.spinseq.testing.Programs.DDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.conformance.HostRules;
import io.spinseq.conformance.ProcessRig;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.export.SegmentTable;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.transport.Connection;
import io.spinseq.testing.Child;
import io.spinseq.testing.CliRun;
import io.spinseq.testing.Noise;
import io.spinseq.testing.Programs;
import io.spinseq.testing.PtyPair;
import io.spinseq.testing.Records;
import io.spinseq.testing.Tape;
import io.spinseq.testing.TappedLine;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** spinseq-posix as a program: its record, its command line, and what it does when things around it die. */
@Tag("tools")
class PosixPortIT {
    private static final long HOUR = 3600 * EmulatedPico.TICKS_PER_SECOND;

    @TempDir
    Path folder;

    @Test
    void shouldRecordByteForByteAsTheSimulatorDoesWithoutWaitingForDelays() throws IOException {
        List<Instruction> body = new ArrayList<>(Programs.random(new SplittableRandom(3), DDS, 2000, 500, 4));
        body.add(new Op.AwaitTrigger(1, 5, 0));
        body.add(new Op.Play(HOUR + 1, 0, 1, 0, Integer.MIN_VALUE, 0, 0));
        body.add(new Op.BeginShot());
        body.add(new Op.Play(501, 0, 1023, 0, 1, 0, 0));
        body.add(new Op.Play(501, 0, 1023, 0, -1, 0, 0));
        body.add(new Op.Play(501, 0, 1022, 0, 1, 0, 0));
        body.add(new Op.Play(501, 0, 1023, 0, 0, 0, 0));
        body.add(Programs.delay(100 * HOUR, 0));
        Program program = new Program(DDS, HostRules.CARRIER, 0, body);
        StringWriter expected = new StringWriter();
        Tape.of(program).segments().forEach(new SegmentTable(Profiles.load("ad9959"), expected)::play);

        try (ProcessRig rig = ProcessRig.start(folder, Built.sanitizedPosix())) {
            Connection.open(rig.line(), 20).play(program);

            assertThat(Files.readString(rig.file())).isEqualTo(expected.toString());
        }
    }

    @Test
    void shouldStreamSeveralBuffersOverALineThatDamagesOneByteInAThousand() {
        Program program = Programs.of(DDS, Programs.random(new SplittableRandom(4), DDS, 12_000, 500_000, 4));
        Noise outbound = new Noise(1, 1e-3);

        try (ProcessRig rig = ProcessRig.start(folder, Built.sanitizedPosix())) {
            Connection.open(TappedLine.noisy(rig.line(), outbound, new Noise(2, 1e-3)), 20)
                    .play(program);

            assertThat(outbound.damaged()).isGreaterThan(150);
            assertThat(rig.played()).isEqualTo(Tape.of(program).segments());
        }
    }

    @Test
    void shouldSwitchOffWhenTheHostIsKilledAndServeTheNext() throws IOException {
        try (PtyPair ptys = PtyPair.open(folder);
                Child device = serve(ptys, "--real-time")) {
            try (Child host = startLongPulse(ptys)) {
                host.signal("KILL");
            }

            Child.await("the end of the pulse", () -> played().size() == 2);

            assertThat(CliRun.of("info", "--port", ptys.host()).out())
                    .contains("stopped at segment 1: the host fell silent");
            CliRun next = CliRun.of("run", "config/sequences/gates.yaml", "--port", ptys.host());
            assertThat(next.status()).as(next.err()).isZero();
            assertThat(device.err()).isEmpty();
        }
    }

    @Test
    void shouldFinishItsRecordAndTellTheHostOnCtrlC() throws IOException {
        try (PtyPair ptys = PtyPair.open(folder);
                Child device = serve(ptys, "--real-time");
                Child host = startLongPulse(ptys)) {
            device.signal("INT");

            assertThat(device.finish().status()).isEqualTo(130);
            assertThat(host.finish().status()).isEqualTo(4);
            assertThat(host.err()).contains("stopped at segment 1: it was told to stop");
            assertThat(played().get(1).ticks()).isLessThan(HOUR);
        }
    }

    @Test
    void shouldLeaveWhenItsPortGoes() {
        PtyPair ptys = PtyPair.open(folder);
        try (Child device = serve(ptys)) {
            ptys.close();

            assertThat(device.finish().status()).isEqualTo(4);
            assertThat(device.err()).isEqualTo("the port " + ptys.device() + " has gone\n");
        } finally {
            ptys.close();
        }
    }

    @Test
    void shouldNotCallARunDoneThatItCouldNotRecord() throws IOException {
        try (PtyPair ptys = PtyPair.open(folder);
                Child device = serve(ptys)) {
            Files.delete(record());
            Files.createDirectory(record());

            CliRun run = CliRun.of("run", "config/sequences/gates.yaml", "--port", ptys.host());

            assertThat(run.status()).isEqualTo(4);
            assertThat(device.err()).isEqualTo("cannot write the record " + record() + ": Is a directory\n");
        }
    }

    @Test
    void shouldKeepAnEarlierRecordWhenItCannotHaveThePort() throws IOException {
        Path earlier = Files.writeString(folder.resolve("earlier.csv"), "kept");
        try (PtyPair ptys = PtyPair.open(folder);
                Child first = serve(ptys)) {
            assertRefusesPort(ptys.device(), earlier, "another program is using it");
            assertRefusesPort(folder.resolve("absent").toString(), earlier, "No such file or directory");
            assertRefusesPort(earlier.toString(), earlier, "it is not a serial port");

            assertThat(earlier).hasContent("kept");
            assertThat(first.process().isAlive()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--real-time | --port is missing",
                "--port | a value must follow --port",
                "--port p --fast | unknown option: --fast",
                "--port p -xy | unknown option: -x",
                "--port p more | unexpected argument: more",
                "--port p --baud 9600x | --baud is not a standard rate: 9600x"
            })
    void shouldRefuseABadCommandLine(String arguments, String message) {
        CliRun run = finish(arguments.split(" "));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith(message + "\nUsage: spinseq-posix");
    }

    private void assertRefusesPort(String port, Path record, String reason) {
        assertThat(finish("--port", port, "--record", record.toString()))
                .isEqualTo(new CliRun(4, "", "cannot open the port " + port + ": " + reason + "\n"));
    }

    private CliRun finish(String... arguments) {
        try (Child device = Child.start(folder, Built.posix(arguments))) {
            return device.finish();
        }
    }

    private Child serve(PtyPair ptys, String... options) {
        List<String> command = Built.posix(options);
        command.addAll(List.of("--port", ptys.device(), "--record", record().toString()));
        return Child.start(folder, command).awaitOutput("ready");
    }

    /** Returns once the pulse is on. */
    private Child startLongPulse(PtyPair ptys) throws IOException {
        Path sequence = Files.writeString(
                folder.resolve("long.yaml"),
                "{drive: {carrier: 10 MHz, rabi: 25 kHz}, steps: [{delay: 10 us}, {pulse: {duration: 3600 s}}]}");
        Child host = Child.start(folder, CliRun.process("run", sequence, "--port", ptys.host()));
        Child.await("the pulse", () -> !host.process().isAlive() || !played().isEmpty());
        assertThat(played()).as(host.err()).hasSize(1);
        return host;
    }

    private Path record() {
        return folder.resolve("played.csv");
    }

    private List<Played> played() {
        return Records.read(record(), DDS);
    }
}
