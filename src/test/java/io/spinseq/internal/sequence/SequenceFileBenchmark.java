package io.spinseq.internal.sequence;

import io.spinseq.solver.Gates;
import io.spinseq.spin.Su2;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One reading in a fresh JVM, as a command does it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"-Xmx512m", "-XX:+UseSerialGC"})
public class SequenceFileBenchmark {
    @Param({"small", "sweep", "gates", "gatesByFullParser"})
    public String file;

    private String text;

    @Setup
    public void write() {
        StringBuilder out = new StringBuilder(Texts.DRIVE).append("steps:\n  - gate: h\n");
        if (file.equals("sweep")) {
            out.append("  - delay: tau / 2\n  - gate: h\nsweep: {tau: {from: 0 us, to: 1 ms, points: 10000}}\n");
        } else if (file.startsWith("gates")) {
            for (Su2 gate : Gates.random(1, 100_000)) {
                out.append("  - su2: ")
                        .append(List.of(gate.w(), gate.x(), gate.y(), gate.z()))
                        .append('\n');
            }
        }
        // An anchor is beyond the quick reader.
        text = (file.endsWith("FullParser") ? "name: &n gates\n" : "") + out;
    }

    @Benchmark
    public int readEveryPoint() {
        Sweep sweep = SequenceFile.parse(text, "s.yaml", Path.of(""), Map.of()).sweep();
        int steps = 0;
        for (int point = 0; point < sweep.points(); point++) {
            steps += sweep.at(point).steps().size();
        }
        return steps;
    }
}
