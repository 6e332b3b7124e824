package io.spinseq.internal.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.testing.Child;
import io.spinseq.testing.CliRun;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConstantMemoryIT {
    @Test
    void shouldStreamTenMillionSegmentsAndLoopAMillionTimesInASmallHeap(@TempDir Path folder) {
        List<String> command = Child.java(LinkFigures.class);
        command.add(1, "-Xmx12m");
        try (Child child = Child.start(folder, command)) {
            CliRun run = child.finish();

            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.out()).contains("10000000 segments streamed at 5.");
        }
    }
}
