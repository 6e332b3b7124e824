package io.spinseq.internal.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.program.Hardware;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfilesTest {
    @TempDir
    Path folder;

    private DeviceProfile parse(String text) {
        return Profiles.parse(text, "p.yaml", folder);
    }

    @Test
    void shouldLoadEveryBuiltInProfileWithNoAmplifierLimits() {
        assertThat(Profiles.builtInNames())
                .contains("ideal", "ad9959", "ad9910", "phase-only")
                .allSatisfy(name -> {
                    DeviceProfile profile = Profiles.load(name.toUpperCase(Locale.ROOT));
                    assertThat(profile.name()).isEqualTo(name);
                    assertThat(profile.limits().maxPulseSeconds()).isInfinite();
                    assertThat(profile.limits().maxDuty()).isOne();
                });
    }

    @ParameterizedTest
    @CsvSource({"ad9959, 8e-9, 500e6, 14, 10", "ad9910, 4e-9, 1e9, 16, 14"})
    void shouldDescribeTheChips(String name, double tick, double clock, int phaseBits, int amplitudeBits) {
        Hardware hardware = Profiles.load(name).hardware();

        assertThat(hardware.tick().seconds()).isEqualTo(tick);
        assertThat(hardware.frequencyStepHz()).isCloseTo(clock / 0x1p32, within(1e-15));
        assertThat(hardware.phaseBits()).isEqualTo(phaseBits);
        assertThat(hardware.amplitudeBits()).isEqualTo(amplitudeBits);
    }

    @ParameterizedTest
    @CsvSource({"100 ns, 125e6, 200e-9, 5", "10 ns, 180e6, 50e-9, 20", "1 ns, 500e6, 2e-9, 500"})
    void shouldUseOnlyTheTicksThatFallOnAnEdgeOfTheDdsClock(String tick, double clock, double used, long minTicks) {
        Hardware hardware = parse(
                        "{tick: " + tick + ", min_segment: 1 us, phase_bits: 14, amplitude_bits: 1, dds: {clock: "
                                + clock + " Hz, frequency_bits: 32}}")
                .hardware();

        assertThat(hardware.tick().seconds()).isEqualTo(used);
        assertThat(hardware.minTicks()).isEqualTo(minTicks);
        assertThat(hardware.clockHz()).isEqualTo(clock);
    }

    @Test
    void shouldRefuseATickThatSeldomFallsOnAnEdgeOfTheDdsClock() {
        assertThatThrownBy(
                        () -> parse(
                                "{tick: 1 us, phase_bits: 14, amplitude_bits: 1, dds: {clock: 122.88 MHz, frequency_bits: 32}}"))
                .hasMessageContaining("a tick must be a whole number of the DDS's clocks, but it is 122.88");
    }

    @Test
    void shouldRoundTheShortestSegmentUpToATick() {
        String board = "tick: 0.1 us\nphase_bits: 14\namplitude_bits: 1\n";

        assertThat(parse(board).hardware().minTicks()).isOne();
        assertThat(parse(board + "min_segment: 0.3 us").hardware().minTicks()).isEqualTo(3);
        assertThat(parse(board + "min_segment: 0.31 us").hardware().minTicks()).isEqualTo(4);
    }

    @Test
    void shouldKeepTheLimitsOfABase() throws IOException {
        Files.writeString(folder.resolve("probe.yaml"), "base: ad9959\nlimits: {max_pulse: 1 ms}");

        assertThat(parse("base: probe.yaml\nlimits:\n  # max_pulse: 1 s")
                        .limits()
                        .maxPulseSeconds())
                .isEqualTo(1e-3);
        assertThat(parse("base: probe.yaml\nlimits: {max_amplitude: 50 %}").limits())
                .extracting(Limits::maxPulseSeconds, Limits::maxAmplitude)
                .containsExactly(1e-3, 0.5);
    }

    @Test
    void shouldRemoveTheDdsOfABase() {
        assertThat(parse("base: ad9959\ndds:").hardware().dds()).isNull();
    }

    @Test
    void shouldLetASpareMarkerGiveWayToTheAmplifier() {
        assertThat(parse("base: ad9959\namplifier: {line: 0}").wiring().markers())
                .containsKey("m1")
                .doesNotContainKey("m0");
    }

    @Test
    void shouldRefuseACycleOfBases() throws IOException {
        Files.writeString(folder.resolve("a.yaml"), "base: a.yaml");

        assertThatThrownBy(() -> parse("base: a.yaml"))
                .hasMessageContaining("a.yaml:1:7: base 'a.yaml': the bases form a cycle");
    }

    @Test
    void shouldSayWhyAProfileCannotBeOpened() throws IOException {
        Path binary = Files.write(folder.resolve("binary"), new byte[] {'P', 'K', 3, 4, 0, 9, 9, 9});

        assertThatThrownBy(() -> Profiles.load("ad9958"))
                .hasMessage("device 'ad9958': unknown device, and no such file; did you mean 'ad9959'?");
        assertThatThrownBy(() -> Profiles.load(folder.toString()))
                .hasMessage(folder + ": this is a folder, not a file");
        assertThatThrownBy(() -> Profiles.load(binary.toString()))
                .hasMessage(binary + ":1:1: this is not a text file: it holds zero bytes");
    }

    @Test
    void shouldInterpolateTheAmplitudeTableBothWays() {
        RfPath path = parse("""
                base: ad9959
                amplitude_table:
                  - {amplitude: 0, rabi: 0 Hz}
                  - {amplitude: 0.5, rabi: 30 kHz}
                  - {amplitude: 1, rabi: 40 kHz}
                """).path();

        assertThat(path.field(0.25)).isEqualTo(15.0 / 40);
        assertThat(path.amplitude(35.0 / 40)).isEqualTo(0.75);
    }
}
