package io.spinseq.internal.compiler;

import static io.spinseq.internal.compiler.Compiling.DRIVE;
import static io.spinseq.internal.compiler.Compiling.compile;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
    private static List<String> warnings(String profile, String steps) {
        return compile("{" + profile + "}", DRIVE + "scans: 2\nsteps: [" + steps + "]").warnings().stream()
                .map(warning -> warning.replaceFirst("s\\.yaml:\\d+:\\d+: ", ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            base: phase-only, phase_bits: 2 | {pulse: {duration: 10 us, phase: [0, 40 deg]}} | step 0 (pulse): the device's phase moves in steps of 90 deg, so its phase is off by up to 40 deg
            base: phase-only, phase_bits: 4, multiplier: 4 | {pulse: {duration: 10 us, phase: 40 deg}} | step 0 (pulse): the device's phase moves in steps of 90 deg, so its phase is off by up to 40 deg
            base: ad9959, phase_bits: 6 | {pulse: {duration: 8 us, offset: 625 Hz}}, {gate: x} | step 1 (gate x): the device's phase moves in steps of 5.625 deg, so its phase is off by up to 1.8 deg, for an infidelity of 9.87e-04
            base: ad9959 | {pulse: {duration: 1 s, offset: 0.05 Hz}} | step 0 (pulse): an offset of 0.05 Hz is played as 0 Hz
            base: ad9959, dds: {frequency_bits: 16} | {gate: x} | the carrier, 10 MHz, is made 2.1362305 kHz higher, and detunings count from there
            base: phase-only | {repeat: 100, steps: [{acquire: 9.6 us}]}, {delay: 100 us} | step 1 (delay): 100 us is played as 60 us, to make up for the rounding of the steps before it
            """)
    void shouldSayWhatRoundingHasChanged(String profile, String steps, String warning) {
        assertThat(warnings(profile, steps)).containsExactly(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            base: phase-only, phase_bits: 2 | {gate: h, phase: [x, y]}, {decouple: {train: xy8, pulses: 800, spacing: 50 us}}
            base: phase-only, phase_bits: 2 | {repeat: 3, steps: [{virtual_z: 30 deg}]}, {gate: x}
            base: phase-only, phase_bits: 2 | {repeat: 1000000, steps: [{virtual_z: 90 deg}, {gate: x}]}
            base: phase-only, phase_bits: 6 | {virtual_z: 2 deg}, {gate: z}
            base: ad9959 | {pulse: {duration: 1 ms, phase: 40 deg, offset: 1 kHz}}, {acquire: 10.003 us}, {delay: 5 us}
            """)
    void shouldBeSilentWhereRoundingDoesNoHarm(String profile, String steps) {
        assertThat(warnings(profile, steps)).isEmpty();
    }
}
