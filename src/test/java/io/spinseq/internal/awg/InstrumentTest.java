package io.spinseq.internal.awg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.spinseq.error.DeviceException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.awg.Generator.Played;
import io.spinseq.internal.awg.Loopback.Fault;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.sequence.SequenceFile;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.solver.Search;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class InstrumentTest {
    private static final Duration PATIENT = Duration.ofSeconds(30);

    @ParameterizedTest
    @CsvSource({
        "33622A, keysight-33600a, ERROR",
        "33622A, keysight-33600a, DROP",
        "33622A, keysight-33600a, IGNORE",
        "DG1062Z, rigol-dg1000z, ERROR",
        "DG1062Z, rigol-dg1000z, DROP",
        "DG1062Z, rigol-dg1000z, IGNORE"
    })
    void shouldEndSwitchedOffAndPlayNothingWrongWhicheverCommandFails(String model, String device, Fault fault)
            throws IOException {
        Burst burst = burst(device, "1 us");
        List<String> commands;
        Played right;
        try (Loopback awg = new Loopback(model)) {
            play(awg, burst, PATIENT, seconds -> {});
            commands = List.copyOf(awg.commands);
            right = awg.generator.played.get(0);
        }
        for (int number = 1; number < commands.size(); number++) {
            int failing = number;
            String command = commands.get(number);
            // An instrument does not answer a question about a waveform that it never got.
            Duration timeout = fault == Fault.IGNORE && command.endsWith(",") ? Duration.ofMillis(300) : PATIENT;
            try (Loopback awg = new Loopback(model)) {
                awg.faults = (text, at) -> at == failing ? fault : Fault.NONE;

                Throwable failure = catchThrowable(() -> play(awg, burst, timeout, seconds -> {}));

                boolean errorIsRead = number >= commands.indexOf("*CLS") && number < commands.size() - 1;
                if (failure != null || fault == Fault.DROP || (fault == Fault.ERROR && errorIsRead)) {
                    assertThat(failure).as(command).isInstanceOf(DeviceException.class);
                }
                assertThat(awg.generator.isAnyOn()).as(command).isFalse();
                assertThat(awg.generator.freeRunning).as(command).isEmpty();
                assertThat(awg.generator.played).as(command).isIn(List.of(), List.of(right));
            }
        }
    }

    @Test
    void shouldLeaveTheOutputOnUntilTheBurstHasEnded() throws IOException {
        try (Loopback awg = new Loopback("33622A")) {
            List<Double> waitsWhilePlaying = new ArrayList<>();

            play(awg, burst("keysight-33600a", "1 ms"), PATIENT, seconds -> {
                if (awg.generator.isOn(1) && !awg.generator.played.isEmpty()) {
                    waitsWhilePlaying.add(seconds);
                }
            });

            assertThat(waitsWhilePlaying).singleElement().matches(seconds -> seconds > 0.101);
        }
    }

    @Test
    void shouldDisarmWhenTheResultCannotBeWritten() throws IOException {
        Job job = job("keysight-33600a", "1 us");
        AwgRun run = new AwgRun(
                job.device(), new AwgSettings(Signal.RF, 1, 0.4, null, AwgSettings.Trigger.EXTERNAL, PATIENT));
        try (Loopback awg = new Loopback("33622A")) {
            assertThatThrownBy(() -> run.play(job, awg.port(), note -> {}, point -> {
                        throw new InvalidInputException("the disk is full");
                    }))
                    .hasMessage("the disk is full");

            assertThat(awg.commands).contains("OUTP1 ON");
            assertThat(awg.generator.isAnyOn()).isFalse();
        }
    }

    @Test
    void shouldSwitchOffAfterAFaultOfItsOwn() throws IOException {
        try (Loopback awg = new Loopback("33622A")) {
            assertThatThrownBy(() -> play(awg, burst("keysight-33600a", "1 us"), PATIENT, seconds -> {
                        throw new OutOfMemoryError();
                    }))
                    .isInstanceOf(OutOfMemoryError.class);

            assertThat(awg.commands).contains("OUTP1 ON");
            assertThat(awg.generator.isAnyOn()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            33622A  | SOUR1:FUNC:ARB:MODE SRAT       | 0     | -113
            33611A  | OUTP2 ON                       | 0     | -114
            33622A  | OUTP1 OFF;*RST                 | 0     | -224
            33622A  | SOUR1:DATA:ARB:DAC A,          | 62    | -222
            33522B  | SOUR1:DATA:ARB:DAC A,          | 17    | -161
            33522B  | SOUR1:FUNC:ARB MISSING         | 0     | +785
            33522B  | *TRG                           | 0     | -211
            DG1062Z | SOUR1:DATA:DAC16 VOLATILE,CON, | 14    | -222
            DG1062Z | SOUR1:DATA:DAC16 VOLATILE,CON, | 32770 | -222
            DG1062Z | SOUR1:FUNC:ARB:SRAT 60000001   | 0     | -222
            """)
    void shouldBeTestedAgainstAGeneratorThatRejectsWhatTheGuidesReject(
            String model, String command, int blockBytes, String error) {
        Generator generator = new Generator(model);
        generator.execute("*CLS", new byte[0]);

        generator.execute(command, new byte[blockBytes]);

        assertThat(generator.execute("SYST:ERR?", new byte[0])).startsWith(error + ",");
    }

    private static Job job(String device, String length) {
        String text = "drive: {carrier: 10 MHz, rabi: 25 kHz}\nsteps: [{pulse: {duration: " + length + "}}]";
        return new Job(
                SequenceFile.parse(text, "s.yaml", Path.of(""), Map.of()).sweep(),
                Profiles.load(device),
                new GateSolver(Search.defaults()));
    }

    private static Burst burst(String device, String length) {
        Driver driver = Driver.named(device);
        return new Burst(Burst.admit(job(device, length).compile(0), driver, Signal.RF), driver);
    }

    private static void play(Loopback awg, Burst burst, Duration timeout, DoubleConsumer pause) {
        try (Instrument instrument = Instrument.open(Address.parse(awg.port(), 0), List.of(burst.driver()), timeout)) {
            instrument.play(
                    burst, List.of(new Instrument.Channel(1, Burst.Part.REAL, 0.4)), AwgSettings.Trigger.NOW, pause);
        }
    }
}
