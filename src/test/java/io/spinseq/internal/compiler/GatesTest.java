package io.spinseq.internal.compiler;

import static io.spinseq.internal.compiler.Compiling.AD9959;
import static io.spinseq.internal.compiler.Compiling.DRIVE;
import static io.spinseq.internal.compiler.Compiling.IDEAL;
import static io.spinseq.internal.compiler.Compiling.compile;
import static io.spinseq.internal.compiler.Compiling.played;
import static io.spinseq.internal.compiler.Compiling.propagator;
import static io.spinseq.internal.compiler.Compiling.steps;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatesTest {
    private static final String TABLE =
            "amplitude_table: [{amplitude: 0.25, rabi: 10 kHz}, {amplitude: 0.5, rabi: 19 kHz}, {amplitude: 1, rabi: 31 kHz}]\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "base: ideal | 1e-10",
                "base: ad9959 | 2e-7",
                "base: ad9910 | 2e-8",
                "base: phase-only | 1e-7",
                "{base: ad9959, phase_sense: inverted} | 2e-7",
                "{base: ad9959, limits: {max_offset: 10 kHz}} | 1e-6",
                "{base: ad9959, limits: {max_amplitude: 0.4}} | 1e-6",
                "{base: ad9910, multiplier: 3, phase_sense: inverted, local_oscillator: 100 MHz} | 2e-7",
                "{base: phase-only, multiplier: 3} | 1e-6",
            })
    void shouldMakeEachOfManyGatesInARowAndReportWhatIsPlayed(String profile, double tolerance) {
        Random random = new Random(5);
        List<Su2> gates = Stream.generate(() -> new Su2(
                                random.nextGaussian(),
                                random.nextGaussian(),
                                random.nextGaussian(),
                                random.nextGaussian())
                        .normalized())
                .limit(200)
                .toList();
        Compiled compiled = steps(
                profile,
                gates.stream()
                        .map(g -> "{su2: " + List.of(g.w(), g.x(), g.y(), g.z()) + "}")
                        .collect(Collectors.joining(", ")));

        Map<Integer, List<Played>> byStep = played(compiled).stream().collect(Collectors.groupingBy(Played::step));
        for (int step = 0; step < gates.size(); step++) {
            double infidelity = gates.get(step).infidelity(propagator(compiled, byStep.get(step)));
            assertThat(infidelity).isLessThanOrEqualTo(tolerance);
            assertThat(compiled.timeline().get(step).gate().infidelity())
                    .isCloseTo(infidelity, within(1e-4 * infidelity + 1e-19));
        }
        assertThat(compiled.margins()).allMatch(margin -> margin.share() <= 1);
    }

    @Test
    void shouldMakeAZRotationWithOneSegmentOfThePublishedLengthAndOffset() {
        Compiled compiled = steps(IDEAL, "{rotate: {axis: z, angle: 90 deg}}");

        assertThat(played(compiled))
                .singleElement()
                .extracting(compiled.device()::seenBySpins)
                .satisfies(segment -> {
                    assertThat(segment.seconds()).isCloseTo(26.457513e-6, within(2e-12));
                    assertThat(segment.offsetHz()).isCloseTo(-28347.335, within(0.01));
                });
    }

    @Test
    void shouldCompileEqualGatesToEqualSegmentsWhereverTheyStand() {
        List<Op.Play> plays = new ArrayList<>();
        steps(AD9959, "{gate: h}, {delay: 10.003 us}, {gate: t}, {gate: h}")
                .program()
                .ops()
                .forEach(op -> {
                    if (op instanceof Op.Play play) {
                        plays.add(play);
                    }
                });

        assertThat(plays.get(3))
                .usingRecursiveComparison()
                .ignoringFields("step")
                .isEqualTo(plays.get(0));
    }

    @Test
    void shouldSendTheOppositePhaseAndOffsetWhenTheSenseIsInverted() {
        String pulse = "{pulse: {duration: 8 us, phase: 90 deg, offset: 1 kHz}}";
        Played normal = played(steps(AD9959, pulse)).get(0);
        Played inverted = played(steps(AD9959 + "phase_sense: inverted", pulse)).get(0);

        assertThat(List.of(normal.phase(), normal.offset())).containsExactly(1L << 62, 8590L);
        assertThat(List.of(inverted.phase(), inverted.offset())).containsExactly(-1L << 62, -8590L);
    }

    @Test
    void shouldMapTheCarrierThroughALocalOscillatorAndAMultiplier() {
        String sequence = "drive: {carrier: 12.6 GHz, rabi: 25 kHz}\nsteps: [{gate: x}]";

        // 125 MHz is an eighth of the clock.
        assertThat(compile("{base: ad9910, local_oscillator: 12.35 GHz, multiplier: 2}", sequence)
                        .program()
                        .carrier())
                .isEqualTo(1L << 29);
        assertThat(compile("{base: ad9910, local_oscillator: 12.725 GHz, phase_sense: inverted}", sequence)
                        .program()
                        .carrier())
                .isEqualTo(1L << 29);
    }

    @Test
    void shouldPickTheAmplitudeThatGivesTheDrivesRabiRateFromTheTable() {
        Compiled compiled = steps(AD9959 + TABLE, "{gate: x}, {pulse: {duration: 20 us, amplitude: 0.4}}");

        // 25 kHz lies half way from 19 to 31 kHz, and 0.4 of it is the table's 10 kHz.
        assertThat(played(compiled)).extracting(Played::amplitude).containsExactly(767L, 256L);
        assertThat(Gate.X.su2().infidelity(propagator(compiled, played(compiled).subList(0, 1))))
                .isLessThan(2e-7);
    }

    @Test
    void shouldMergeGatesAcrossAVirtualZButNotAcrossABarrierOrADelay() {
        String steps =
                "steps: [{gate: h}, {virtual_z: 40 deg}, {gate: sx, phase: 10 deg}, {gate: t}, barrier, {gate: h}, {delay: 0 us}, {gate: s}]";
        Compiled apart = compile(IDEAL, DRIVE + steps);
        Compiled merged = compile(IDEAL, DRIVE + "merge_gates: true\n" + steps);

        assertThat(played(merged)).extracting(Played::step).containsExactly(0, 5, 7);
        assertThat(propagator(merged).infidelity(propagator(apart))).isLessThan(1e-12);
        assertThat(merged.shotSeconds()).isLessThan(apart.shotSeconds());
    }

    @Test
    void shouldMakeAVirtualZInNoTimeOnEveryPassOfALoop() {
        Compiled compiled = steps(IDEAL, "{repeat: 7, steps: [{repeat: 3, steps: [{virtual_z: 10 deg}]}, {gate: sx}]}");

        Su2 expected = Su2.IDENTITY;
        for (int pass = 0; pass < 7; pass++) {
            expected = Gate.SX.su2().times(Su2.rotationZ(Math.toRadians(30))).times(expected);
        }
        assertThat(compiled.shotSeconds()).isCloseTo(70e-6, within(1e-11));
        assertThat(Su2.rotationZ(Math.toRadians(210))
                        .times(propagator(compiled))
                        .infidelity(expected))
                .isLessThan(1e-12);
    }
}
