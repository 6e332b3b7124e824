package io.spinseq.internal.export.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.input.Origin;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.sequence.Sequence;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RendererTest {
    private static final long RATE = 250_000_000;
    private static final long CARRIER = 10_700_001;
    private static final Hardware HARDWARE = Sampling.hardware(new Tick(1, RATE), 1, 32, 15);
    private static final DeviceProfile DEVICE = DeviceProfile.bare("awg", HARDWARE);
    private static final Sampling RF =
            new Sampling(DEVICE, new Sequence.Drive(new Origin("", 1, 1), CARRIER, 25e3), Signal.RF);

    private final List<Double> samples = new ArrayList<>();

    @Test
    void shouldAgreeWithTheLibrarysSineAndCosine() {
        Random random = new Random(3);
        double[] re = new double[1];
        double[] im = new double[1];
        double worst = 0;
        for (int trial = 0; trial < 100_000; trial++) {
            long phase = random.nextLong();
            Phasor.fill(1, phase, 0, re, im, 0, 1);
            double radians = (double) phase * Phasor.UNIT_RAD;
            worst = Math.max(worst, Math.hypot(re[0] - Math.cos(radians), im[0] - Math.sin(radians)));
        }
        assertThat(worst).isLessThan(2e-15);
    }

    @Test
    void shouldKeepThePhaseExactAcrossSegmentsOffsetsAndBlocks() {
        Random random = new Random(4);
        Renderer renderer = RF.renderer(this::keep);
        List<Double> wanted = new ArrayList<>();
        for (int segment = 0; segment < 30; segment++) {
            int ticks = 1 + random.nextInt(3000);
            long amplitude = segment % 4 == 0 ? 0 : random.nextInt(32_768);
            double phase = random.nextDouble() * 6;
            double offset = segment % 3 == 0 ? 0 : random.nextGaussian() * 1e6;
            renderer.play(new Played(
                    wanted.size(), ticks, amplitude, DEVICE.phaseWord(phase), DEVICE.offsetWord(offset), 0, 0));
            for (int k = 0; k < ticks; k++) {
                double turns = carrierTurns(wanted.size()) + offset * (k + 0.5) / RATE;
                wanted.add((double) amplitude / 32_767 * Math.cos(2 * Math.PI * turns + phase));
            }
        }
        renderer.flush();

        assertThat(samples).hasSameSizeAs(wanted);
        for (int n = 0; n < wanted.size(); n++) {
            assertThat(samples.get(n)).isCloseTo(wanted.get(n), within(1e-12));
        }
    }

    @Test
    void shouldStillBeInPhaseAfterAHundredMillionSamplesInConstantMemory() {
        long wait = 100_000_001;
        double[] last = new double[1];
        Renderer renderer = RF.renderer((re, im, lines, count) -> last[0] = re[count - 1]);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();

        renderer.rest(wait);
        renderer.play(new Played(wait, 1, 32_767, 0, 0, 0, 0));
        renderer.flush();

        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
        assertThat(last[0]).isCloseTo(Math.cos(2 * Math.PI * carrierTurns(wait)), within(1e-10));
    }

    @Test
    void shouldStartEveryShotAtTheSamePhase() {
        Renderer renderer = RF.renderer(this::keep);
        for (int shot = 0; shot < 2; shot++) {
            renderer.cue(new Op.BeginShot(), 0);
            renderer.play(new Played(7L * shot, 7, 32_767, 0, 0, 0, 0));
        }
        renderer.flush();

        assertThat(samples.subList(7, 14)).startsWith(1.0).isEqualTo(samples.subList(0, 7));
    }

    private void keep(double[] re, double[] im, int[] lines, int count) {
        for (int n = 0; n < count; n++) {
            samples.add(re[n]);
        }
    }

    private static double carrierTurns(long sample) {
        return (double) (sample * CARRIER % RATE) / RATE;
    }
}
