package io.spinseq.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.program.Played;
import io.spinseq.testing.BlochOde;
import io.spinseq.testing.Child;
import io.spinseq.testing.CliRun;
import io.spinseq.testing.PtyPair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole road: a sequence file, the command line, a pty, the UF2 image, its pins, and Bloch's equations. */
@Tag("tools")
class PicoGateIT {
    private static final double TICK_SECONDS = 8e-9;
    private static final double HERTZ_PER_WORD = 500e6 / 0x1p32;
    private static final double HALF = Math.sqrt(0.5);

    @TempDir
    static Path folder;

    private static PtyPair ptys;
    private static Child emulator;
    private static Pins pins;

    @BeforeAll
    static void powerUp() {
        Path trace = folder.resolve("trace.txt");
        ptys = PtyPair.open(folder);
        emulator = Child.start(folder, Built.emulator("--port", ptys.device(), "--trace", trace.toString()));
        emulator.awaitOutput("ready");
        pins = new Pins(trace);
    }

    @AfterAll
    static void powerDown() {
        emulator.close();
        ptys.close();
        pins.close();
    }

    @Test
    void shouldMakeAHadamardGate() throws IOException {
        List<Played> rf = run(0, "{gate: h}");

        assertRotation(rf, 0, new double[] {0, 0, 1}, new double[] {1, 0, 0}, 1e-3);
        assertThat(pins.carrierWord() * HERTZ_PER_WORD).isCloseTo(10e6, within(HERTZ_PER_WORD / 2));
    }

    @Test
    void shouldMakeAGateOffResonance() throws IOException {
        assertRotation(run(7000, "{gate: sx}"), 7000, new double[] {1, 0, 0}, new double[] {0, -1, 0}, 1e-3);
    }

    /** Each T gate is played at a large offset, whose lead every later pass has to take back. */
    @Test
    void shouldKeepThePhaseThroughALoopOfGates() throws IOException {
        List<Played> rf = run(0, "{repeat: 9, steps: [{gate: t}, {delay: 10 us}]}, {gate: sx}");

        assertThat(rf).filteredOn(played -> played.offset() != 0).hasSizeGreaterThanOrEqualTo(9);
        assertRotation(rf, 0, new double[] {HALF, 0, HALF}, new double[] {0, -1, 0}, 5e-3);
    }

    private static List<Played> run(double detuningHz, String steps) throws IOException {
        Path sequence = Files.writeString(
                folder.resolve("gate.yaml"),
                "{drive: {carrier: 10 MHz, rabi: 25 kHz, detuning: " + detuningHz + " Hz}, steps: [" + steps + "]}");
        pins.forget();

        CliRun run = CliRun.of("run", sequence, "--device", "ad9959", "--port", ptys.host());

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(pins.offSince()).isPositive();
        return pins.played();
    }

    /** Where +x and +z go fixes the whole rotation. */
    private static void assertRotation(List<Played> rf, double detuningHz, double[] ofX, double[] ofZ, double error) {
        assertThat(evolve(rf, detuningHz, 1, 0, 0)).containsExactly(ofX, within(error));
        assertThat(evolve(rf, detuningHz, 0, 0, 1)).containsExactly(ofZ, within(error));
    }

    private static double[] evolve(List<Played> rf, double detuningHz, double... start) {
        BlochOde spin = new BlochOde(25e3, detuningHz, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        double[] state = start;
        for (Played tone : rf) {
            state = spin.evolve(
                    state,
                    (double) tone.ticks() * TICK_SECONDS,
                    (double) tone.amplitude() / 1023,
                    2 * Math.PI * (double) tone.phase() / 0x1p64,
                    (double) tone.offset() * HERTZ_PER_WORD);
        }
        return state;
    }
}
