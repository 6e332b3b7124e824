package io.spinseq.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.program.Played;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private final List<String> notes = new ArrayList<>();

    @Test
    void shouldDrawOnePassOfEachLoopHoweverManyThereAre() {
        Folding shot = new Folding(Jobs.compiled("""
                steps:
                  - gate: sx
                  - repeat: 1000000
                    steps: [{delay: 1 us}, {repeat: 100, steps: [{gate: y}, {delay: 5 us}]}]
                """), 16, 100);

        assertThat(shot.segments().ticks().stream()).containsExactly(10e6, 1e6, 20e6, 5e6);
        assertThat(shot.segments().degrees().stream()).containsExactly(0.0, 0.0, 90.0, 0.0);
        assertThat(shot.loops().count().stream()).containsExactly(100.0, 1e6);
        assertThat(shot.loops().depth().stream()).containsExactly(1.0, 0.0);
        assertThat(shot.loops().skippedTicks().stream()).containsExactly(99 * 25e6, 999_999 * 2501e6);
    }

    @Test
    void shouldGiveWhatFollowsALoopTheTimeAndPhaseThatItHasWhenUnrolled() {
        Compiled compiled = Jobs.compiled("""
                device: ad9959
                steps:
                  - repeat: 37
                    steps: [{gate: h}, {virtual_z: 7 deg}, {delay: 10.003 us}]
                  - gate: sx
                """);
        List<Played> unrolled = new ArrayList<>();
        compiled.firstShot().playInto(unrolled::add);
        Played last = unrolled.get(unrolled.size() - 1);

        Folding shot = new Folding(compiled, 16, 100);

        int index = shot.size() - 1;
        assertThat(shot.size()).isLessThan(10);
        assertThat(shot.segments().ticks().stream().limit(index).sum()
                        + shot.loops().skippedTicks().stream().sum())
                .isEqualTo((double) last.startTick());
        assertThat(shot.segments().degrees().get(index))
                .isCloseTo(Math.toDegrees(compiled.device().phaseRad(last.phase())), within(360.0 / (1 << 14)))
                .isCloseTo(360 - 37 * 7, within(0.05));
    }

    @Test
    void shouldGiveUpDigitsAndThenSegmentsToFitItsRoomAndSaySo() {
        Random random = new Random(1);
        StringBuilder yaml = new StringBuilder("steps:\n");
        for (int i = 0; i < 6000; i++) {
            yaml.append("  - pulse: {duration: 1 us, phase: " + 360 * random.nextDouble() + " deg}\n");
        }
        Compiled compiled = Jobs.compiled(yaml.toString());
        int whole = Timeline.json(compiled, Integer.MAX_VALUE, notes::add).length();
        assertThat(notes).containsExactly("Only 4,000 of 6,000 steps are named: the first, down to 3 loops deep.");

        assertThat(Timeline.json(compiled, whole - 6000, notes::add)).hasSizeLessThanOrEqualTo(whole - 6000);
        assertThat(notes).last().isEqualTo("Amplitudes, phases and offsets are drawn to 8 bits of their range.");

        assertThat(Timeline.json(compiled, whole - 10_000, notes::add)).hasSizeLessThanOrEqualTo(whole - 10_000);
        assertThat(notes.get(notes.size() - 1)).matches("Only the first [34],\\d{3} segments are drawn.");
    }
}
