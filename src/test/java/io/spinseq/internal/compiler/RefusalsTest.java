package io.spinseq.internal.compiler;

import static io.spinseq.internal.compiler.Compiling.AD9959;
import static io.spinseq.internal.compiler.Compiling.compile;
import static io.spinseq.internal.compiler.Compiling.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.CannotMeetException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            base: ad9959 | {gate: x}, {delay: 3 ns}, {gate: x} | step 1 (delay): it lasts 3 ns, less than the device's min_segment of 4 us
            base: ad9959 | {pulse: {duration: 1 us}} | step 0 (pulse): it lasts 1 us, less than the device's min_segment of 4 us
            base: ad9959 | {acquire: 1 us} | step 0 (acquire): it lasts 1 us, less than the device's min_segment of 4 us
            base: ad9959 | {delay: 8 us, markers: pump} | step 0 (delay): the device board has no marker 'pump'; it has m0, m1, m2, m3. Name its lines under markers in the device profile
            base: ad9959 | {pulse: {duration: 8 us, offset: 11 MHz}} | step 0 (pulse): it needs an offset of 11 MHz, and at this carrier the DDS has room for 9.9999999 MHz
            base: phase-only | {pulse: {duration: 8 us, offset: 1 kHz}} | step 0 (pulse): it needs an offset of 1 kHz, and the device board has no dds to offset its frequency
            base: phase-only | {pulse: {duration: 8 us, amplitude: 0.7}} | step 0 (pulse): the device cannot make amplitude 0.7: with amplitude_bits 1 the nearest is 1
            base: ideal | {repeat: 1000000000, steps: [{gate: x}, {delay: 1 s}]} | step 0 (repeat 1000000000): it lasts longer than the 2^63 ticks that a device can count
            base: ideal | {gate: sx}, {spacing: 14 us}, {gate: x} | step 1 (spacing 14 us): a spacing of 14 us is too short for its pulses; the least that fits is 15 us
            base: ad9959 | {gate: sx}, {spacing: 16 us}, {gate: x} | step 1 (spacing 16 us): a spacing of 16 us is too short for its pulses; the least that fits is 15 us back to back, or 19 us with a gap of min_segment
            base: ideal | {decouple: {train: xy4, pulses: 8, spacing: 19 us}} | step 0 (xy4, 8 pulses): a spacing of 19 us is too short for its pulses; the least that fits is 20 us
            base: ad9959, limits: {max_offset: 1 kHz} | {pulse: {duration: 8 us, offset: -2 kHz}} | step 0 (pulse): it needs an offset of -2 kHz, beyond the device's max_offset of 1 kHz
            base: ad9959, limits: {max_amplitude: 0.5} | {pulse: {duration: 8 us}} | step 0 (pulse): it needs amplitude 1 of the device, above its max_amplitude of 0.5
            base: ad9959, limits: {max_pulse: 1 ms} | {delay: 8 us}, {repeat: 51, steps: [{gate: x}]} | step 1: RF stays on for 1.02 ms without a break, above the device's max_pulse of 1 ms
            base: ad9959, limits: {max_duty: 10 %, duty_window: 1 ms} | {delay: 8 ms}, {repeat: 99, steps: [{gate: x}, {delay: 160 us}]} | step 1: RF is on for 12 % of the 1 ms from 8 ms, above the device's max_duty of 10 %
            base: ad9959, limits: {max_duty: 10 %, duty_window: 1 ms} | {repeat: 6, steps: [{gate: x}, {trigger: {timeout: 1 s}}]} | step 0: RF is on for 12 % of the 1 ms from 0 s, above the device's max_duty of 10 %
            base: ad9959, limits: {max_carrier: 9 MHz} | {gate: x} | the carrier, 10 MHz, is above the device's max_carrier of 9 MHz
            base: ad9959, limits: {min_carrier: 11 MHz} | {gate: x} | the carrier, 10 MHz, is below the device's min_carrier of 11 MHz
            base: ad9959, local_oscillator: 20 MHz | {gate: x} | the carrier, 10 MHz, needs -10 MHz from the DDS of board, which makes only frequencies between 0 and half its clock, 250 MHz; it lies on the other side of the local_oscillator, so see phase_sense in the device profile
            base: ad9959, dds: {clock: 125 MHz}, local_oscillator: 90 MHz, phase_sense: inverted | {gate: x} | the carrier, 10 MHz, needs 80 MHz from the DDS of board, which makes only frequencies between 0 and half its clock, 62.5 MHz; see local_oscillator and multiplier in the device profile
            base: ad9959, limits: {max_duty: 10 %, duty_window: 100 ms} | {pulse: {duration: 10.0004 ms}} | step 0: RF is on for 10.0004 % of the 100 ms from 0 s, above the device's max_duty of 10 %
            base: phase-only, phase_bits: 2 | {gate: x, phase: 30 deg} | step 0 (gate x): the device's phase moves in steps of 90 deg, so its phase is off by up to 30 deg, for an infidelity of 2.50e-01
            base: phase-only, phase_bits: 2 | {virtual_z: 60 deg}, {gate: x} | step 1 (gate x): the device's phase moves in steps of 90 deg, so its phase is off by up to 30 deg, for an infidelity of 2.50e-01
            base: phase-only, phase_bits: 2 | {repeat: 4, steps: [{gate: x}, {virtual_z: 10 deg}]} | step 0 (gate x): the device's phase moves in steps of 90 deg, so its phase is off by up to 30 deg, for an infidelity of 2.50e-01
            base: phase-only, phase_bits: 2 | {decouple: {train: kdd, pulses: 20, spacing: 50 us}} | step 0 (gate x): the device's phase moves in steps of 90 deg, so its phase is off by up to 30 deg, for an infidelity of 2.50e-01
            base: ad9959, amplitude_table: [{amplitude: 1, rabi: 20 kHz}] | {gate: x} | the Rabi rate, 25 kHz, is above the highest in the device's amplitude_table, 20 kHz
            base: ad9959, receiver: {dead_time: 12 us} | {repeat: 2, steps: [{delay: 8 us}, {acquire: 1 ms}, {gate: x}]} | step 0 (acquire): it opens 8 us after RF, within the receiver's dead_time of 12 us; wait 4 us longer
            base: ad9959, amplifier: {line: 0, lead: 8 us} | {trigger: {timeout: 1 s}}, {delay: 4 us}, {gate: x} | step 0 (trigger): RF comes 4 us after the trigger, and the amplifier needs a lead of 8 us; put a delay between them
            base: ad9959, markers: {a: {line: 0, latency: 8 us}} | {trigger: {timeout: 1 s}}, {delay: 40 us, markers: a} | step 0 (trigger): the marker a changes sooner after the trigger than its latency of 8 us; put a delay between them
            base: ad9959, markers: {a: {line: 0, latency: 1 us}} | {gate: x}, {delay: 40 us, markers: a} | step 0 (gate x, cut by the latency of a): it lasts 1 us, less than the device's min_segment of 4 us
            """)
    void shouldNameTheStepAndTheLimit(String profile, String steps, String message) {
        assertThatThrownBy(() -> steps("{" + profile + "}", steps))
                .isInstanceOf(CannotMeetException.class)
                .hasMessageMatching("s\\.yaml:\\d+:\\d+: " + Pattern.quote(message));
    }

    @ParameterizedTest
    @CsvSource({"ideal, {gate: h}", "ad9959, {gate: h}", "phase-only, {gate: t}"})
    void shouldAcceptTheSpacingThatItCallsTheLeast(String device, String gate) {
        for (String steps :
                List.of("{gate: s}, {spacing: TAU}, " + gate, "{decouple: {train: uhrig, pulses: 7, spacing: TAU}}")) {
            Throwable refusal = catchThrowable(() -> steps("base: " + device, steps.replace("TAU", "5 us")));
            Matcher least = Pattern.compile("the least that fits is (\\S+) us").matcher(refusal.getMessage());

            assertThat(least.find()).isTrue();
            assertThat(steps("base: " + device, steps.replace("TAU", least.group(1) + " us"))
                            .shotSeconds())
                    .isPositive();
            assertThatThrownBy(() -> steps("base: " + device, steps.replace("TAU", least.group(1) + " us * 0.999")))
                    .isInstanceOf(CannotMeetException.class);
        }
    }

    @Test
    void shouldAllowADutyThatIsExactlyAtTheLimit() {
        Compiled compiled = compile(
                AD9959 + "limits: {max_duty: 10 %, duty_window: 100 ms, max_pulse: 20 us}",
                Compiling.DRIVE + "scans: {count: 1000000, delay: 180 us}\nsteps: [{pulse: {duration: 20 us}}]");

        assertThat(Compiling.margin(compiled, "max_duty")).isCloseTo(0.1, within(1e-12));
        assertThat(compiled.program().maxPulseTicks()).isEqualTo(2500);
    }
}
