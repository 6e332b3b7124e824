package io.spinseq.internal.solver.ensemble;

import static io.spinseq.internal.solver.Grids.IDEAL;
import static io.spinseq.internal.solver.ensemble.Requests.integrated;
import static io.spinseq.internal.solver.ensemble.Requests.scanned;
import static io.spinseq.internal.solver.ensemble.Requests.solve;
import static io.spinseq.internal.solver.ensemble.Requests.time;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.Grid;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Target;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Su2;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The search against the shortest pulses that were known before it. */
class ReferencePulsesTest {
    static List<JsonNode> ensembles() throws IOException {
        return cases("ensembles");
    }

    static List<JsonNode> robust() throws IOException {
        return cases("robust");
    }

    private static Grid console(double tickSeconds) {
        return new Grid(tickSeconds, 1, Math.scalb(2 * Math.PI, -14), 0, 0, new Grid.EvenAmplitudes(1));
    }

    private static List<JsonNode> cases(String name) throws IOException {
        try (InputStream in = ReferencePulsesTest.class.getResourceAsStream("/vectors/" + name + ".json")) {
            List<JsonNode> cases = new ArrayList<>();
            new ObjectMapper().readTree(in).get("cases").forEach(cases::add);
            return cases;
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("ensembles")
    void shouldMatchTheShortestEnsemblePulsesWithFewerSegments(JsonNode known) {
        Target[] targets = new Target[known.get("chi").size()];
        for (int i = 0; i < targets.length; i++) {
            double[] v = new ObjectMapper().convertValue(known.get("su2").get(i), double[].class);
            targets[i] = Requests.target(
                    known.get("chi").get(i).asDouble(),
                    known.get("b").get(i).asDouble(),
                    new Su2(v[0], v[1], v[2], v[3]));
        }
        GateRequest request = Requests.exact(targets);

        GateSolution solution = solve(request, IDEAL.grid);

        IDEAL.assertPlayable(solution.schedule());
        assertThat(integrated(request, solution.schedule())).isLessThan(1e-16);
        assertThat(time(solution))
                .isLessThanOrEqualTo(1.0001 * known.get("t_best").asDouble());
        assertThat(solution.schedule().segments()).hasSizeLessThanOrEqualTo(20);
        assertThat(solution.lowerBoundSeconds())
                .isPositive()
                .isLessThan(solution.schedule().seconds());
        assertThat(solution.claim()).isEqualTo(GateSolution.Claim.BEST_FOUND);
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("robust")
    void shouldMatchTheShortestRobustPulses(JsonNode known) {
        double tolerance = known.get("infidelity").asDouble();
        GateRequest request = Requests.robust(
                Gate.named(known.get("gate").asText()).orElseThrow().su2(),
                known.get("amplitude").asDouble(),
                known.get("detuning").asDouble(),
                tolerance);

        GateSolution solution = solve(request, IDEAL.grid);

        IDEAL.assertPlayable(solution.schedule());
        assertThat(integrated(request, solution.schedule())).isLessThanOrEqualTo(tolerance);
        assertThat(solution.infidelity()).isLessThanOrEqualTo(tolerance);
        assertThat(scanned(request, solution.schedule(), 161))
                .isBetween(0.99 * solution.infidelity(), (1 + 1e-6) * solution.infidelity());
        assertThat(time(solution))
                .isLessThanOrEqualTo(1.002 * known.get("t_best").asDouble());
    }

    @Test
    void shouldCoverTheFluorineBandSoonerThanThePublishedPulse() {
        Grid console = console(2e-6);
        GateRequest request = new GateRequest(
                15625,
                List.of(Requests.target(1, 0, Gate.SX.su2())),
                Method.OPTIMAL,
                new Robustness(0, 59866, 1.62e-3),
                null);

        Schedule pulse = solve(request, console).schedule();

        assertThat(console.snap(pulse)).isEqualTo(pulse);
        assertThat(pulse.seconds()).isLessThanOrEqualTo(880e-6);
        assertThat(scanned(request, pulse, 6001)).isLessThanOrEqualTo(1.62e-3);
    }

    @Test
    void shouldCoverAWideBandOnADeviceWhoseSegmentsAreLongForIt() {
        GateRequest request = Requests.robust(Gate.SX.su2(), 0, 2.5, 1e-2);

        Schedule pulse = solve(request, console(4e-6)).schedule();

        assertThat(console(4e-6).snap(pulse)).isEqualTo(pulse);
        assertThat(scanned(request, pulse, 2001)).isLessThanOrEqualTo(1e-2);
    }
}
