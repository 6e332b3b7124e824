package io.spinseq.internal.transport;

import static io.spinseq.testing.Programs.DDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.error.DeviceException;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.simulator.VirtualLine;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.testing.Noise;
import io.spinseq.testing.Programs;
import io.spinseq.testing.Tape;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever the line does, a run plays exactly its program, once, or stops with RF off and a clear error. */
class FaultInjectionTest {
    private static final String PLAYED = "played";
    private static final List<String> CAUSES = List.of(
            "does not answer",
            "no spinseq frames",
            "has stopped answering",
            "has restarted",
            "underrun",
            "the host fell silent",
            "too noisy");

    private final Map<String, Integer> outcomes = new TreeMap<>();

    @Test
    void shouldPlayExactlyOrStopSafelyInTenThousandSeededRuns() {
        for (int seed = 0; seed < Integer.getInteger("faults.runs", 10_000); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Instruction> body = Programs.random(random, DDS, 1 + random.nextInt(250), 150_000, 4);
            body.add(Programs.pulse(random.nextInt(4) == 0 ? 250_000_000 : 500, 0));
            Program program = Programs.of(DDS, body);
            Tape tape = new Tape();
            Capabilities.Builder size =
                    Devices.sized(2048, 512 << random.nextInt(3)).setLoopDepth(random.nextInt(4));
            Saboteur saboteur = new Saboteur(random, size, tape);
            endanger(saboteur.toDevice, random, 5000);
            endanger(saboteur.toHost, random, 900);
            saboteur.cutsBoth = random.nextBoolean();
            saboteur.rebootAtFrame = random.nextInt(10) == 0 ? random.nextInt(30) : -1;

            judge("seed " + seed, program, saboteur, tape, random);
        }

        System.out.println("outcomes under faults: " + outcomes);
        assertThat(outcomes.get(PLAYED)).as("%s", outcomes).isGreaterThan(5000);
        assertThat(outcomes).containsKeys(CAUSES.subList(0, 6).toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource({"true, false", "false, false", "true, true", "false, true"})
    void shouldPlayExactlyOrStopSafelyWhereverTheLineIsCut(boolean toDevice, boolean both) {
        Program program = Programs.of(DDS, Programs.shape(DDS, 300, 250_000, 0));
        for (int cut = 0; !outcomes.containsKey(PLAYED); cut++) {
            Tape tape = new Tape();
            SplittableRandom random = new SplittableRandom(cut);
            Saboteur saboteur = new Saboteur(random, Devices.sized(1024, 512), tape);
            (toDevice ? saboteur.toDevice : saboteur.toHost).cutAfter = cut;
            saboteur.cutsBoth = both;

            judge("cut at " + cut, program, saboteur, tape, random);
        }

        assertThat(outcomes.values().stream().mapToInt(count -> count).sum()).isGreaterThan(toDevice ? 1600 : 300);
    }

    @Test
    void shouldRideOutAShortCutAtAnyPoint() {
        Program program = Programs.of(DDS, Programs.shape(DDS, 100, 1_000_000, 0));
        for (int cut = 0; cut < 1400; cut++) {
            Tape tape = new Tape();
            SplittableRandom random = new SplittableRandom(cut);
            Saboteur saboteur = new Saboteur(random, Devices.sized(1024, 512), tape);
            Saboteur.Hazards way = cut % 2 == 0 ? saboteur.toDevice : saboteur.toHost;
            way.cutAfter = cut / 2;
            way.cutSeconds = 0.5;
            saboteur.cutsBoth = true;

            judge("cut at " + cut, program, saboteur, tape, random);
        }

        assertThat(outcomes).containsOnlyKeys(PLAYED);
    }

    @ParameterizedTest
    @CsvSource({"0.001, 4096, 40000", "0.01, 131072, 500"})
    void shouldCompleteEveryRunOnALineThatIsOnlyNoisy(double share, int bufferBytes, long ticks) {
        Program program = Programs.of(DDS, Programs.shape(DDS, 3000, ticks, 0));
        for (int seed = 0; seed < 30; seed++) {
            Tape tape = new Tape();
            SplittableRandom random = new SplittableRandom(seed);
            Saboteur saboteur = new Saboteur(random, Devices.sized(bufferBytes * 2, 2048), tape);
            saboteur.toDevice.noise = new Noise(random.nextLong(), share);
            saboteur.toHost.noise = new Noise(random.nextLong(), share);

            judge("seed " + seed, program, saboteur, tape, random);
        }

        assertThat(outcomes).containsOnlyKeys(PLAYED);
    }

    private static void endanger(Saboteur.Hazards way, SplittableRandom random, int bytes) {
        way.noise = new Noise(random.nextLong(), new double[] {0, 1e-4, 1e-3, 1e-2}[random.nextInt(4)]);
        way.dropShare = random.nextInt(3) == 0 ? 0.3 * random.nextDouble() : 0;
        way.repeatShare = random.nextInt(3) == 0 ? 0.3 : 0;
        way.delayShare = random.nextInt(3) == 0 ? 0.3 * random.nextDouble() : 0;
        way.longestDelay = Math.pow(10, random.nextDouble(-3, 0.5));
        if (random.nextInt(5) == 0) {
            way.cutAfter = random.nextInt(1 + random.nextInt(bytes));
            way.cutSeconds = random.nextBoolean() ? Double.POSITIVE_INFINITY : 3 * random.nextDouble();
        }
    }

    private void judge(String run, Program program, Saboteur saboteur, Tape tape, SplittableRandom random) {
        VirtualLine line = Devices.line(saboteur, Devices.BAUD);
        String error = null;
        try {
            new Connection(line, 1, random).play(program);
        } catch (DeviceException e) {
            error = e.getMessage();
        }
        double ended = line.now();
        boolean runningAtEnd = saboteur.deviceRunning();
        // Frames that are still held arrive meanwhile, and each may be taken for a sign of life.
        for (double until = ended + saboteur.toDevice.longestDelay + 1.1; line.now() < until; ) {
            line.read(until);
        }

        String context = run + ": " + error;
        assertThat(saboteur.deviceRunning()).as(context).isFalse();
        assertThat(tape.starts()).as(context).isLessThanOrEqualTo(1);
        assertThat(ended).as(context).isLessThan(120);
        List<Object> meant = Tape.of(program).events();
        if (error == null) {
            assertThat(tape.events().equals(meant) && tape.starts() == 1 && !runningAtEnd)
                    .as(context)
                    .isTrue();
            outcomes.merge(PLAYED, 1, Integer::sum);
        } else {
            assertThat(isStartOf(meant, tape.events())).as(context).isTrue();
            assertThat(runningAtEnd && !error.contains("has not confirmed"))
                    .as(context)
                    .isFalse();
            String cause = CAUSES.stream().filter(error::contains).findFirst().orElse(null);
            assertThat(cause).as(context).isNotNull();
            outcomes.merge(cause, 1, Integer::sum);
        }
    }

    /** The last segment may have been cut short. */
    private static boolean isStartOf(List<Object> meant, List<Object> played) {
        int last = played.size() - 1;
        if (last < 0) {
            return true;
        }
        if (last >= meant.size() || !played.subList(0, last).equals(meant.subList(0, last))) {
            return false;
        }
        if (played.get(last) instanceof Played cut && meant.get(last) instanceof Played whole) {
            long ticks = Math.min(cut.ticks(), whole.ticks());
            return cut.equals(new Played(
                    whole.startTick(),
                    ticks,
                    whole.amplitude(),
                    whole.phase(),
                    whole.offset(),
                    whole.markers(),
                    Op.NO_STEP));
        }
        return played.get(last).equals(meant.get(last));
    }
}
