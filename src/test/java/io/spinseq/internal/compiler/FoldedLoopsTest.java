package io.spinseq.internal.compiler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.program.Played;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** Holds what the compiler finds in folded loops against a tick-by-tick count over the unrolled sequence. */
class FoldedLoopsTest {
    private static final int RF = 1 << 8;
    private static final int AMPLIFIER = 1;
    private static final int LASER = 2;

    private final Random random = new Random(11);

    @Test
    void shouldPlaceLinesAndMeasureLimitsAsATickByTickCountDoes() {
        for (int trial = 0; trial < 400; trial++) {
            int lead = random.nextInt(12);
            int lag = random.nextInt(12);
            int latency = random.nextInt(50) - 25;
            int window = 20 + random.nextInt(300);
            int scans = 1 + random.nextInt(4);
            int rest = random.nextInt(3) * 7;
            List<Integer> shot = new ArrayList<>();
            String steps = randomSteps(3, shot);
            List<Integer> written = new ArrayList<>();
            for (int scan = 0; scan < scans; scan++) {
                written.addAll(shot);
                written.addAll(Collections.nCopies(rest, 0));
            }
            String profile = Compiling.SHIFTER + "amplifier: {line: 0, lead: " + lead + " us, lag: " + lag
                    + " us}\nmarkers: {laser: {line: 1, latency: " + latency + " us}}\n";
            String sequence =
                    Compiling.DRIVE + "scans: {count: " + scans + ", delay: " + rest + " us}\nsteps: " + steps;
            int busiest = busiest(written, window);
            String limits = busiest < window ? ", max_duty: 0.99999, duty_window: " + window + " us" : "";
            Compiled compiled = Compiling.compile(profile + "limits: {max_pulse: 1 s" + limits + "}", sequence);

            List<Integer> ticks = new ArrayList<>();
            for (Played row : Compiling.played(compiled)) {
                ticks.addAll(Collections.nCopies((int) row.ticks(), row.markers() | (row.amplitude() > 0 ? RF : 0)));
            }
            assertThat(ticks).as(profile + sequence).isEqualTo(wired(written, lead, lag, latency));
            assertThat(Compiling.margin(compiled, "max_pulse") * 1e6)
                    .as(sequence)
                    .isCloseTo(longest(written), within(1e-6));
            if (busiest < window) {
                assertThat(Compiling.margin(compiled, "max_duty") * window)
                        .as(sequence)
                        .isCloseTo(busiest, within(1e-6));
            }
        }
    }

    private String randomSteps(int depth, List<Integer> ticks) {
        StringJoiner steps = new StringJoiner(", ", "[", "]");
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            int kind = random.nextInt(depth > 0 ? 5 : 3);
            if (kind > 2) {
                List<Integer> pass = new ArrayList<>();
                int count = 1 + random.nextInt(9);
                steps.add("{repeat: " + count + ", steps: " + randomSteps(depth - 1, pass) + "}");
                Collections.nCopies(count, pass).forEach(ticks::addAll);
            } else {
                int length = 1 + random.nextInt(kind == 0 ? 6 : 20);
                boolean laser = random.nextInt(3) == 0;
                steps.add((kind == 0 ? "{pulse: {duration: " + length + " us}" : "{delay: " + length + " us")
                        + (laser ? ", markers: laser}" : "}"));
                ticks.addAll(Collections.nCopies(length, (kind == 0 ? RF : 0) | (laser ? LASER : 0)));
            }
        }
        return steps.toString();
    }

    private static List<Integer> wired(List<Integer> written, int lead, int lag, int latency) {
        List<Integer> ticks = new ArrayList<>();
        for (int t = -30; t < written.size() + 30; t++) {
            int value = (at(written, t) & RF) | (at(written, t + latency) & LASER);
            for (int near = t - lag; near <= t + lead; near++) {
                value |= (at(written, near) & RF) != 0 ? AMPLIFIER : 0;
            }
            if (value != 0 || t >= 0 || !ticks.isEmpty()) {
                ticks.add(value);
            }
        }
        for (int after = 30; after > 0 && ticks.get(ticks.size() - 1) == 0; after--) {
            ticks.remove(ticks.size() - 1);
        }
        return ticks;
    }

    private static int at(List<Integer> ticks, int t) {
        return t < 0 || t >= ticks.size() ? 0 : ticks.get(t);
    }

    private static int busiest(List<Integer> ticks, int window) {
        int most = 0;
        for (int t = 0, on = 0; t < ticks.size(); t++) {
            on += at(ticks, t) / RF - at(ticks, t - window) / RF;
            most = Math.max(most, on);
        }
        return most;
    }

    private static int longest(List<Integer> ticks) {
        int most = 0;
        for (int t = 0, on = 0; t < ticks.size(); t++) {
            on = ticks.get(t) >= RF ? on + 1 : 0;
            most = Math.max(most, on);
        }
        return most;
    }
}
