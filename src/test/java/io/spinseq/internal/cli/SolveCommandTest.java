package io.spinseq.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.spinseq.solver.LabFrame;
import io.spinseq.solver.Sign;
import io.spinseq.solver.SingleSpinSolver;
import io.spinseq.solver.Target;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
    private static CliRun solve(String line, Object... more) {
        List<Object> words = new ArrayList<>(List.of(("solve " + line).split(" ")));
        words.addAll(List.of(more));
        return CliRun.of(words.toArray());
    }

    private static Schedule pulse(JsonNode json) {
        List<Segment> segments = new ArrayList<>();
        for (JsonNode segment : json.get("segments")) {
            segments.add(new Segment(
                    segment.get("duration_s").asDouble(),
                    segment.get("amplitude").asDouble(),
                    segment.get("phase_rad").asDouble(),
                    segment.get("offset_hz").asDouble()));
        }
        return new Schedule(segments);
    }

    @Test
    void shouldPrintThePulseBesideThePapersCoordinatesAndTheBounds() {
        CliRun run = solve("--gate s --rabi 25kHz");
        assertThat(run.status()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(run.out().lines())
                .containsExactly(
                        "duration        26.457513 us      proven minimal, up to the tick",
                        "start phase     0 deg",
                        "offset          -28.347336 kHz",
                        "amplitude       1",
                        "infidelity      3.30e-17          on ideal",
                        "",
                        "minimum         26.457513 us      phi0 = 3.1415927, omega = -2.2677868, t = 2.0779682",
                        "Euler x-y-x     30 us             this pulse takes 88.19 % of that",
                        "unconstrained   10 us             if the field could leave the x-y plane");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--gate SX",
                "--rotate x,90deg",
                "--rotate -x -90deg",
                "--rotate x:pi/2",
                "--rotate 2,0,0,90deg",
                "--rotate x --angle 90deg",
                "--rotate 90deg --axis x",
                "--rotate --axis [1,0,0] --angle 90°",
                "--axis -x --angle -pi/2",
                "--u 90deg,-90deg,90deg",
                "--u pi/2, -pi/2, pi/2",
                "--u 90deg -90deg 90deg",
                "--su2 0.7071,-0.7071,0,0",
                "--su2 -0.7071 0.7071 0 0"
            })
    void shouldReadEveryFormOfTarget(String target) {
        JsonNode json = solve(target + " --t90 10us --json").json();
        assertThat(json.get("rabi_hz").asDouble()).isEqualTo(25e3);
        assertThat(json.get("duration_s").asDouble()).isCloseTo(10e-6, within(1e-15));
        assertThat(Math.cos(json.get("phase_rad").asDouble())).isCloseTo(1, within(1e-15));
        assertThat(json.get("offset_hz").asDouble()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "--sign exact, proven_minimal, 1e-12",
        "--method euler, recipe, 1e-12",
        "--duration 60us, given_length, 1e-12",
        "--device ad9959, proven_minimal, 2e-7",
        "--device phase-only, proven_minimal, 1e-7"
    })
    void shouldPrintAPulseThatMakesTheGateOnADetunedSpin(String flags, String claim, double infidelity) {
        JsonNode json =
                solve("--gate h --rabi 25kHz --detuning -5kHz --json " + flags).json();
        double found = Gate.H.su2().infidelity(LabFrame.propagator(pulse(json), 25e3, Spin.single(-5e3)));
        assertThat(found)
                .isLessThan(infidelity)
                .isCloseTo(json.get("infidelity").asDouble(), within(1e-13));
        assertThat(json.get("claim").asText()).isEqualTo(claim);
        assertThat(json.get("minimum_s").asDouble())
                .isCloseTo(json.at("/paper/t").asDouble() / (Math.PI * 25e3), within(1e-18))
                .isStrictlyBetween(
                        json.get("unconstrained_s").asDouble(),
                        json.get("euler_s").asDouble());
    }

    @Test
    void shouldAgreeWithTheLibraryAsTheManualCallsIt() {
        Target target = new Target(Spin.single(0), Gate.H.su2(), Sign.FREE);
        Segment pulse = SingleSpinSolver.solve(25e3, target);
        JsonNode json = solve("--gate h --rabi 25kHz --json").json();
        assertThat(json.get("minimum_s").asDouble()).isEqualTo(pulse.seconds());
        assertThat(json.get("phase_rad").asDouble()).isCloseTo(pulse.phaseRad(), within(1e-12));
    }

    @Test
    void shouldTakeNoTimeForTheIdentity() {
        JsonNode json = solve("--gate id --rabi 25kHz --json").json();
        assertThat(json.get("duration_s").asDouble()).isZero();
        assertThat(json.get("segments")).isEmpty();
    }

    @Test
    void shouldPlayBelowADevicesHighestAmplitude(@TempDir Path folder) throws IOException {
        Path profile = Files.writeString(folder.resolve("weak.yaml"), "base: ideal\nlimits: {max_amplitude: 0.5}\n");
        JsonNode json = solve("--gate x --rabi 25kHz --json --device", profile).json();
        assertThat(json.get("duration_s").asDouble()).isCloseTo(40e-6, within(1e-12));
        assertThat(json.get("amplitude").asDouble()).isCloseTo(0.5, within(1e-8));
    }

    @Test
    void shouldHoldTheRabiRateAgainstTheAmplitudeTable(@TempDir Path folder) throws IOException {
        Path device = Files.writeString(
                folder.resolve("d.yaml"),
                "{base: ad9959, amplitude_table: [{amplitude: 1, rabi: 50 kHz}], limits: {max_amplitude: 0.6}}");

        assertThat(solve("--gate x --rabi 25kHz --json --device", device)
                        .json()
                        .get("duration_s")
                        .asDouble())
                .isCloseTo(20e-6, withinPercentage(0.2));
        assertThat(solve("--gate x --rabi 60kHz --device", device))
                .isEqualTo(new CliRun(
                        3,
                        "",
                        "the Rabi rate, 60 kHz, is above the highest in the device's amplitude_table, 50 kHz"
                                + System.lineSeparator()));
    }

    @Test
    void shouldPrintARobustPulseThatBeatsTheCompositesThatMeetItsTolerance() {
        JsonNode json = solve("--gate sx --rabi 25kHz --robust-amplitude 10% --no-cache --json")
                .json();
        assertThat(json.get("claim").asText()).isEqualTo("best_found");
        for (double coupling : new double[] {0.9, 0.97, 1.1}) {
            assertThat(Gate.SX.su2().infidelity(pulse(json).propagator(25e3, new Spin("a", coupling, 0))))
                    .isLessThanOrEqualTo(1e-4);
        }
        assertThat(json.at("/comparison/2/worst_infidelity").asDouble()).isLessThan(1e-4);
        assertThat(json.get("duration_s").asDouble())
                .isStrictlyBetween(10e-6, json.at("/comparison/2/duration_s").asDouble());
    }

    @Test
    void shouldSayThatADurationIsTooShortForTheGate() {
        assertThat(solve("--gate x --rabi 25kHz --duration 10us --no-cache")
                        .out()
                        .lines())
                .contains(
                        "duration        10 us             as asked, up to the tick; too short for the gate",
                        "infidelity      5.00e-01          on ideal");
    }

    @Test
    void shouldCompareTheCompositesOverTheBox() {
        CliRun run = solve("--gate sx --rabi 25kHz --method bb1 --robust-amplitude 10%");
        assertThat(run.out().lines())
                .contains(
                        "pulse           duration          worst infidelity",
                        "plain           10 us             6.16e-03",
                        "knill           -                 knill makes only rotations by 180 deg, not 90 deg")
                .anyMatch(line -> line.startsWith("bb1             90 us"));
        JsonNode json = solve("--gate x --rabi 25kHz --method corpse --robust-detuning 2.5kHz --json")
                .json();
        assertThat(json.get("comparison").findValuesAsText("pulse"))
                .containsExactly("plain", "euler", "bb1", "sk1", "corpse", "scrofulous", "knill");
        assertThat(json.at("/comparison/4/worst_infidelity").asDouble()).isCloseTo(1.04e-5, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --rabi 25kHz | 2 | give a target: --gate, --rotate (or --axis and --angle), --u or --su2
            --gate h --su2 1,0,0,0 --rabi 1kHz | 2 | give only one target: --gate, --rotate (or --axis and --angle), --u or --su2
            --gate h | 2 | give the drive's strength, as in --rabi 25kHz or --t90 10us
            --gate h --rabi 1kHz --t90 1us | 2 | give --rabi or --t90, not both
            --gate hadamard --rabi 1kHz | 2 | unknown gate 'hadamard'; did you mean 'h'?
            --rotate z --rabi 1kHz | 2 | a rotation needs an axis and an angle, as in --rotate z,90deg or --axis z --angle 90deg
            --rotate z --axis z --angle pi --rabi 1kHz | 2 | --rotate repeats what --axis and --angle give
            --gate x --rabi 1kHz --infidelity 1e-4 | 2 | --infidelity needs --robust-amplitude or --robust-detuning
            --gate t --rabi 1kHz --method sk1 | 3 | sk1 makes only rotations about an axis in the x-y plane, and this gate is not one
            """)
    void shouldRefuseWithTheCause(String line, int status, String message) {
        assertThat(solve(line)).isEqualTo(new CliRun(status, "", message + System.lineSeparator()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--gate x --rabi 25|--rabi",
                "--gate x --rabi -1kHz|--rabi",
                "--gate x --t90 0us|--t90",
                "--gate x --rabi 1kHz --detuning 3us|--detuning",
                "--gate x --rabi 1kHz --duration -1us|--duration",
                "--gate x --rabi 1kHz --robust-amplitude -5%|--robust-amplitude",
                "--axis 0,0,0 --angle pi --rabi 1kHz|--axis",
                "--su2 1,1,0,0 --rabi 1kHz|--su2",
                "--u pi,pi --rabi 1kHz|--u"
            })
    void shouldNameTheFlagOfABadValue(String line, String flag) {
        CliRun run = solve(line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith(flag).hasLineCount(1);
    }
}
