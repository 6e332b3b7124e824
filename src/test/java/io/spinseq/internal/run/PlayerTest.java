package io.spinseq.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.sequence.SequenceFile;
import io.spinseq.internal.simulator.Simulator;
import io.spinseq.internal.solver.Search;
import io.spinseq.solver.Progress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PlayerTest {
    private static List<String> warningsOfDryRun(int scans) {
        String text = "drive: {carrier: 10 MHz, rabi: 25 kHz}\nsweep: {tau: [1 us, 2 us]}\nscans: " + scans
                + "\nsteps: [{repeat: 1000000, steps: [{gate: x}, {delay: tau}]}]";
        Job job = Script.of(SequenceFile.parse(text, "s.yaml", Path.of(""), Map.of()))
                .job(Optional.empty(), Search.defaults());
        try (Player player =
                Player.dry(job, spins -> Simulator.open(job.device(), spins), Progress.NONE, point -> {})) {
            return player.checked().warnings();
        }
    }

    @Test
    void shouldWarnBeforeADryRunThatWillTakeLong() {
        assertThat(warningsOfDryRun(200)).isEmpty();
        assertThat(warningsOfDryRun(300))
                .containsExactly("the simulator must play 1200000000 segments one by one, which will take long;"
                        + " spinseq check does not unroll loops");
    }
}
