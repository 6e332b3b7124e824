package io.spinseq.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.sequence.SequenceFile;
import io.spinseq.internal.solver.Search;
import io.spinseq.result.PointResult;
import io.spinseq.result.SpinState;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PredictionTest {
    @Test
    void shouldGiveStatesButNoMadeUpDataAndStayBounded() {
        Script script = Script.of(SequenceFile.parse("""
                drive: {carrier: 10 MHz, rabi: 25 kHz}
                scans: 1000000000
                sample: {detuning_spread: {gaussian: 1 kHz}, counts: 100}
                steps: [{gate: sx}, {acquire: 1 ms}]
                """, "s.yaml", Path.of(""), Map.of()));
        PointResult predicted =
                Prediction.of(script.job(Optional.empty(), Search.defaults()).compile(0), 0);

        SpinState last = predicted.shots().get(99_999).spins().get(0);
        assertThat(predicted.shots()).hasSize(100_000);
        assertThat(predicted.signals()).isEmpty();
        assertThat(last.counts()).isNull();
        assertThat(last.bloch().y()).isCloseTo(-1, within(1e-9));
    }
}
