package io.spinseq.internal.compiler;

import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.sequence.SequenceFile;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.solver.Search;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Su2;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Compiles the text of a sequence for the text of a profile. */
final class Compiling {
    static final String DRIVE = "drive: {carrier: 10 MHz, rabi: 25 kHz}\n";
    static final double RABI_HZ = 25e3;
    static final String AD9959 = "base: ad9959\nname: board\n";
    static final String IDEAL = "base: ideal\n";
    static final String SHIFTER = "base: phase-only\nname: board\n";

    private Compiling() {}

    static Compiled compile(String profile, String sequence) {
        return new Compiler(Profiles.parse(profile, "board.yaml", Path.of("")), new GateSolver(Search.defaults()))
                .compile(SequenceFile.parse(sequence, "s.yaml", Path.of(""), Map.of())
                        .sweep()
                        .at(0));
    }

    static Compiled steps(String profile, String steps) {
        return compile(profile, DRIVE + "steps: [" + steps + "]");
    }

    static List<Played> played(Compiled compiled) {
        List<Played> rows = new ArrayList<>();
        compiled.program().playInto(rows::add);
        return rows;
    }

    static Su2 propagator(Compiled compiled, List<Played> rows) {
        return new Schedule(rows.stream().map(compiled.device()::seenBySpins).toList())
                .propagator(
                        compiled.sequence().drive().rabiHz(),
                        compiled.sequence().spins().get(0));
    }

    static Su2 propagator(Compiled compiled) {
        return propagator(compiled, played(compiled));
    }

    static double margin(Compiled compiled, String name) {
        return compiled.margins().stream()
                .filter(margin -> margin.name().equals(name))
                .findFirst()
                .orElseThrow()
                .used();
    }
}
