package io.spinseq.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.testing.Mutations;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MutationTest {
    @ParameterizedTest
    @CsvSource({
        "steps.yaml, false",
        "experiment.json, false",
        "spread.yaml, false",
        "lab/probe.yaml, true",
        "lab/awg.yaml, true"
    })
    void shouldReadOrRefuseEveryDamagedFile(String name, boolean profile) throws IOException {
        String clean = Files.readString(FormatOneTest.FOLDER.resolve(name)).replace("\"points\": 21", "\"points\": 2");
        Random random = new Random(1);
        int runs = Integer.getInteger("fuzz.runs", 1000);
        int read = 0;
        for (int i = 0; i < runs; i++) {
            String text = Mutations.of(clean, random);
            read += (profile ? SequenceFuzzer.readsAsProfile(text) : SequenceFuzzer.readsAsSequence(text)) ? 1 : 0;
        }
        assertThat(read).isBetween(runs / 200, runs / 2);
    }
}
