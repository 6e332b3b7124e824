package io.spinseq.internal.awg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.awg.Generator.Played;
import io.spinseq.internal.awg.Loopback.Fault;
import io.spinseq.internal.export.Envelope;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Su2;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class AwgRunTest {
    private static final String DRIVE = "drive: {carrier: 10 MHz, rabi: 25 kHz}\n";
    private static final String GATES = "steps: [{gate: h}, {delay: 3.3 us}, {gate: t}]";
    private static final String PULSE = "steps: [{pulse: {duration: 1 us}}]";
    private static final Su2 WANTED = Gate.T.su2().times(Gate.H.su2());
    private static final String VOLTAGE = "--voltage 400mVpp";
    private static final double HERTZ_PER_VOLT = 25e3 / 0.2;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"33622A, 1, 250e6", "33611A, 1, 250e6", "33522B, 2, 125e6", "DG1062Z, 1, 50e6", "DG1022Z, 2, 50e6"})
    void shouldPlayOneBurstOfRfThatMakesTheGates(String model, int channel, double rateHz) throws IOException {
        try (Loopback awg = new Loopback(model)) {
            CliRun run = run(awg, model, GATES, VOLTAGE + " --channel " + channel);

            assertThat(run.status()).as(run.err()).isZero();
            assertThat(awg.generator.played).hasSize(1);
            Played burst = awg.generator.played.get(0);
            assertThat(burst.channel()).isEqualTo(channel);
            assertThat(burst.rateHz()).isEqualTo(rateHz);
            double[] volts = burst.volts();
            assertThat(new double[] {volts[0], volts[volts.length - 1]}).containsExactly(new double[2], within(2e-5));
            assertThat(Envelope.ofRf(
                                    Arrays.copyOfRange(volts, Burst.MARGIN, volts.length), rateHz, 10e6, HERTZ_PER_VOLT)
                            .infidelity(WANTED))
                    .isLessThan(1e-5);
            assertThat(awg.generator.freeRunning).isEmpty();
            assertThat(awg.generator.isAnyOn()).isFalse();
            assertThat(awg.generator.setting(channel, "OUTP:LOAD")).isEqualTo("50");
            assertThat(awg.generator.setting(channel, "ROSC:SOUR")).isEqualTo("EXT");
        }
    }

    @ParameterizedTest
    @CsvSource({"33622A, 1e-8", "33522B, 1e-9", "DG1062Z, 2e-7"})
    void shouldArmIAndQForAnExternalTriggerUntilStopped(String model, double tolerance) throws IOException {
        try (Loopback awg = new Loopback(model)) {
            CliRun run = run(awg, model, GATES, VOLTAGE + " --signal iq --sample-rate 10MSa/s --trigger external");

            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.err()).contains("armed: THE OUTPUT IS ON");
            assertThat(awg.generator.played).isEmpty();
            awg.generator.trigger("EXT");
            List<Played> played = awg.generator.played;
            assertThat(played).extracting(Played::channel).containsExactly(1, 2);
            assertThat(Envelope.ofIq(played.get(0).volts(), played.get(1).volts(), 10e6, HERTZ_PER_VOLT)
                            .infidelity(WANTED))
                    .isLessThan(tolerance);
            assertThat(awg.generator.freeRunning).isEmpty();

            assertThat(CliRun.of("info", "--port", awg.port()).out()).contains(model);
            assertThat(awg.generator.isAnyOn()).isTrue();
            assertThat(CliRun.of("stop", "--port", awg.port()).status()).isZero();
            assertThat(awg.generator.isAnyOn()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource({"33522B, 0.05", "DG1062Z, 0.4"})
    void shouldPlayAWeakPulseOfOneSignAtItsOwnVoltage(String model, String amplitudeSetting) throws IOException {
        try (Loopback awg = new Loopback(model)) {
            String pulse = "steps: [{pulse: {duration: 1 us, amplitude: 0.25}}]";

            run(awg, model, pulse, VOLTAGE + " --signal iq --trigger external");

            awg.generator.trigger("EXT");
            assertThat(awg.generator.played.get(0).volts()[Burst.MARGIN]).isCloseTo(0.05, within(5e-5));
            assertThat(awg.generator.played.get(1).samples()).allMatch(volts -> Math.abs(volts) < 2e-5);
            assertThat(awg.generator.setting(1, "SOUR:VOLT")).startsWith(amplitudeSetting);
        }
    }

    @Test
    void shouldGateTheAmplifierFromTheOtherChannel() throws IOException {
        Path device = Files.writeString(
                folder.resolve("d.yaml"), "base: keysight-33600a\namplifier: {line: 0, lead: 2 us, lag: 1 us}");
        try (Loopback awg = new Loopback("33622A")) {
            CliRun run = run(awg, device.toString(), PULSE, VOLTAGE + " --marker-voltage 3.3V");

            assertThat(run.status()).as(run.err()).isZero();
            double[] gate = awg.generator.played.get(1).volts();
            assertThat(Arrays.stream(gate).distinct()).containsExactly(0.0, 3.3);
            assertThat(span(gate)).containsExactly(Burst.MARGIN, Burst.MARGIN + 999);
            assertThat(span(awg.generator.played.get(0).volts()))
                    .containsExactly(Burst.MARGIN + 500, Burst.MARGIN + 749);
            assertThat(awg.generator.setting(2, "OUTP:LOAD")).isEqualTo("INF");
        }
    }

    @Test
    void shouldPlayEachSweepPointWithAllItsScans() throws IOException {
        try (Loopback awg = new Loopback("33622A")) {
            CliRun run = run(
                    awg,
                    "33622A",
                    "sweep: {t: [1 us, 2 us]}\nscans: {count: 2, delay: 1.02 us}\n"
                            + "steps: [{pulse: {duration: t, phase: [x, -x]}}]",
                    VOLTAGE + " --json");

            assertThat(run.json().get("shots")).hasSize(4);
            assertThat(awg.generator.played).hasSize(2);
            double[] second = awg.generator.played.get(1).volts();
            assertThat(second[Burst.MARGIN]).isCloseTo(0.2, within(1e-12));
            assertThat(second[Burst.MARGIN + 755]).isCloseTo(-0.2, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8192, 8193, 8199, 16_384, 16_385})
    void shouldSendARigolNoChunkThatItsGuideForbids(int samples) throws IOException {
        try (Loopback awg = new Loopback("DG1062Z")) {
            String pulse = "steps: [{pulse: {duration: " + 20 * (samples - 2 * Burst.MARGIN) + " ns}}]";

            CliRun run = run(awg, "DG1062Z", pulse, VOLTAGE + " --trigger external");

            assertThat(run.status()).as(run.err()).isZero();
            awg.generator.trigger("EXT");
            assertThat(awg.generator.played.get(0).volts()).hasSize(samples);
        }
    }

    @Test
    void shouldSendNoneOfTheUsersText() throws IOException {
        try (Loopback plain = new Loopback("33622A");
                Loopback named = new Loopback("33622A")) {
            run(plain, "33622A", PULSE, VOLTAGE);
            run(named, "33622A", "name: \"x;:OUTP2 ON\\n*RST\"\n" + PULSE, VOLTAGE);

            assertThat(named.commands).contains("*TRG").isEqualTo(plain.commands);
        }
    }

    @Test
    void shouldSendAnotherInstrumentNothingButTheQuestion() throws IOException {
        try (Loopback awg = new Loopback("33522B")) {
            CliRun run = run(awg, "33622A", PULSE, VOLTAGE);

            assertFailure(
                    run, 4, awg.port() + ": this is 'Agilent Technologies,33522B,0001,1.0', not a keysight-33600a");
            assertThat(awg.commands).containsExactly("*IDN?");
        }
    }

    @Test
    void shouldRefuseASecondChannelThatTheModelLacks() throws IOException {
        try (Loopback awg = new Loopback("33611A")) {
            assertFailure(
                    run(awg, "33611A", PULSE, VOLTAGE + " --signal iq"),
                    3,
                    "'Agilent Technologies,33611A,0001,1.0' has one channel, and this needs channel 2");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            33622A  | steps: [{gate: x}] | --channel 1     | 2 | the output voltage has no default: give the level of amplitude 1 into 50 ohms, as in --voltage 200mVpp
            33622A  | steps: [{gate: x}] | --voltage 1V    | 2 | --voltage '1V': write it in Vpp or mVpp
            33622A  | steps: [{gate: x}] | --voltage 11Vpp | 2 | --voltage '11Vpp': must be from 1 mVpp to 10 Vpp
            33622A  | steps: [{gate: x}] | --voltage 1Vpp --channel 3 | 2 | --channel must be 1 or 2, not 3
            33622A  | steps: [{gate: x}] | --voltage 1Vpp --sample-rate 2GHz | 3 | keysight-33600a cannot play 2 GSa/s: its highest rate is 1 GSa/s
            33622A  | steps: [{gate: x}] | --voltage 1Vpp --sample-rate 15MHz | 3 | 15 MSa/s would alias: the pulses reach 10.025 MHz; give a --sample-rate above 20.05 MSa/s, or use --signal iq with a modulator
            33622A  | steps: [{trigger: {timeout: 1 s}}] | --voltage 1Vpp | 3 | step 0: keysight-33600a cannot play a wait for a trigger; start the whole burst with --trigger external
            33622A  | steps: [{gate: x, markers: m0}] | --voltage 1Vpp | 2 | the marker 'm0' plays on the other channel; give its high level, as in --marker-voltage 3.3V
            33622A  | steps: [{gate: x, markers: m0}] | --voltage 1Vpp --signal iq | 3 | step 0: keysight-33600a has no channel for the marker 'm0': I and Q take both
            33522B  | sweep: {t: [1 ms, 8 ms]};steps: [{delay: t}] | --voltage 1Vpp | 3 | the waveform does not fit: all its scans take 1000016 samples at 125 MSa/s, and keysight-33500b holds 1000000; lower --sample-rate, or shorten the sequence (at t = 8 ms)
            33522B  | sweep: {t: [1 ms, 2 ms]};steps: [{delay: t}] | --voltage 1Vpp --trigger external | 3 | --trigger external arms one burst, and this sweep has 2 points; fix the swept parameters with --set
            33522B  | steps: [{gate: x}] | --voltage 1mVpp --signal iq | 3 | a channel would swing by 0.5 mVpp, and a keysight-33500b cannot be set below 1 mVpp; raise --voltage and add an attenuator
            DG1062Z | steps: [{gate: x}] | --voltage 1Vpp --signal iq | 3 | no command starts both channels of a rigol-dg1000z at once; wire one trigger to both rear inputs and give --trigger external
            ad9959  | steps: [{gate: x}] | --no-cache | 2 | 'ad9959' is not an AWG; for a tcp:// port, give --device keysight-33600a or keysight-33500b or rigol-dg1000z
            """)
    void shouldRefuseBeforeConnecting(String model, String sequence, String options, int status, String message)
            throws IOException {
        try (Loopback awg = new Loopback("33622A")) {
            CliRun run = run(awg, model, sequence.replace(';', '\n'), options);

            assertThat(run.err().strip()).endsWith(message);
            assertThat(run.status()).isEqualTo(status);
            assertThat(awg.commands).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp://", "tcp://127.0.0.1:65536", "tcp://127.0.0.1:1;*RST", "no-such-serial-port"})
    void shouldRefuseWhatIsNoAddress(String port) throws IOException {
        assertFailure(
                CliRun.of("run", sequence(PULSE), "--device", "rigol-dg1000z", "--voltage", "1Vpp", "--port", port),
                2,
                "--port '" + port + "': an AWG's address is tcp://HOST:PORT, usually port 5555");
    }

    @Test
    void shouldRefuseInADryRunWhatTheInstrumentCouldNotHold() throws IOException {
        assertThat(CliRun.of("run", sequence(GATES), "--device", "rigol-dg1000z")
                        .status())
                .isZero();
        assertThat(CliRun.of("run", sequence("steps: [{delay: 1 s}]"), "--device", "rigol-dg1000z")
                        .err())
                .startsWith("the waveform does not fit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SOUR1:FUNC:ARB:SRAT  | IGNORE | SOUR1:FUNC:ARB:SRAT was set to 250000000 but reads back as '+4.000000000000000E+04'; the output is off
            TRIG1:SOUR BUS       | IGNORE | TRIG1:SOUR was set to BUS but reads back as 'IMM'; the output is off
            SOUR1:DATA:ARB       | ERROR  | the instrument refused the waveform: -310,"System error"; the output is off
            SOUR1:DATA:ATTR:POIN | IGNORE | 500 samples were sent, but the instrument counts '7'; the output is off
            SYST:ERR             | BABBLE | the reply to SYST:ERR? does not end; the output is off
            """)
    void shouldNameWhatWentWrongAndNeverSwitchOn(String command, Fault fault, String message) throws IOException {
        try (Loopback awg = new Loopback("33622A")) {
            awg.failAt(command, fault);

            assertFailure(run(awg, "33622A", PULSE, VOLTAGE), 4, awg.port() + ": " + message);
            assertThat(awg.commands).doesNotContain("OUTP1 ON");
        }
    }

    @Test
    void shouldPassOnTheRefusalOfARateBeyondTheModel() throws IOException {
        try (Loopback awg = new Loopback("33612A")) {
            assertFailure(
                    run(awg, "33612A", PULSE, VOLTAGE + " --sample-rate 1GHz"),
                    4,
                    awg.port()
                            + ": the instrument refused its settings: -222,\"Data out of range\"; the output is off");
        }
    }

    @ParameterizedTest
    @CsvSource({"SOUR1:DATA:ARB, 15 ms", "*TRG, 1 us"})
    void shouldSwitchOffOverANewConnectionWhenTheFirstHangs(String command, String length) throws IOException {
        try (Loopback awg = new Loopback("33622A")) {
            awg.failAt(command, Fault.HANG);

            CliRun run = run(awg, "33622A", "steps: [{delay: " + length + "}]", VOLTAGE + " --awg-timeout 0.5s");

            assertThat(run.err()).contains(": timed out during ");
            assertThat(run.status()).isEqualTo(4);
            assertThat(awg.generator.isAnyOn()).isFalse();
        }
    }

    @Test
    void shouldSayThatTheOutputMayBeOnWhenTheInstrumentCannotBeReached() throws IOException {
        try (Loopback awg = new Loopback("33622A")) {
            awg.failAt("*TRG", Fault.VANISH);

            CliRun run = run(awg, "33622A", PULSE, VOLTAGE);

            assertThat(run.err().strip()).endsWith("THE OUTPUT MAY STILL BE ON: switch it off at the instrument");
            assertThat(run.status()).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"SOUR1:DATA:ARB", "OUTP1 ON", "*TRG"})
    void shouldSwitchOffWhenInterrupted(String when) throws IOException {
        Thread runner = Thread.currentThread();
        try (Loopback awg = new Loopback("33622A")) {
            awg.faults = (command, number) -> {
                if (command.startsWith(when)) {
                    runner.interrupt();
                }
                return Fault.NONE;
            };

            CliRun run = run(awg, "33622A", "steps: [{delay: 10 ms}]", VOLTAGE + " --signal iq --sample-rate 100kHz");

            assertThat(Thread.interrupted()).isTrue();
            assertFailure(run, 130, "interrupted; the output is off");
            assertThat(awg.generator.isAnyOn()).isFalse();
        }
    }

    private CliRun run(Loopback awg, String model, String sequence, String options) throws IOException {
        String device = model.startsWith("336")
                ? "keysight-33600a"
                : model.startsWith("335") ? "keysight-33500b" : model.startsWith("DG") ? "rigol-dg1000z" : model;
        List<Object> words =
                new ArrayList<>(List.of("run", sequence(sequence), "--device", device, "--port", awg.port()));
        words.addAll(List.of(options.split(" ", -1)));
        return CliRun.of(words.toArray());
    }

    private Path sequence(String text) throws IOException {
        return Files.writeString(folder.resolve("s.yaml"), DRIVE + text);
    }

    private static void assertFailure(CliRun run, int status, String message) {
        assertThat(run.err().lines()).last().isEqualTo(message);
        assertThat(run.status()).isEqualTo(status);
    }

    /** Returns the first and the last sample that is not zero. */
    private static int[] span(double[] volts) {
        int[] high = IntStream.range(0, volts.length).filter(n -> volts[n] != 0).toArray();
        return new int[] {high[0], high[high.length - 1]};
    }
}
