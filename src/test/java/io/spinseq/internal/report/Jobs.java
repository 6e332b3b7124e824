package io.spinseq.internal.report;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.sequence.SequenceFile;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.solver.Search;
import java.nio.file.Path;
import java.util.Map;

/** Sequences for tests, all with the same drive. */
final class Jobs {
    static final String DRIVE = "drive: {carrier: 10 MHz, rabi: 25 kHz}\n";

    private Jobs() {}

    static Job of(String yaml) {
        SequenceFile file = SequenceFile.parse(DRIVE + yaml, "s.yaml", Path.of(""), Map.of());
        return new Job(
                file.sweep(),
                file.device().orElseGet(() -> Profiles.parse("base: ideal", "p.yaml", Path.of(""))),
                new GateSolver(Search.defaults()));
    }

    static Compiled compiled(String yaml) {
        return of(yaml).compile(0);
    }
}
