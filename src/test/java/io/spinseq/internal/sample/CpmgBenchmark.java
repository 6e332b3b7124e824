package io.spinseq.internal.sample;

import io.spinseq.testing.CliRun;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** The CPMG example as a whole command in a cold JVM. The heap is capped, so that memory cannot grow unnoticed. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-XX:+UseSerialGC", "-Xmx256m"})
public class CpmgBenchmark {
    @Benchmark
    public String tenThousandSpinsAndEchoes() {
        return run(10_000, 10_000);
    }

    @Benchmark
    public String tenTimesTheSpins() {
        return run(100_000, 10_000);
    }

    @Benchmark
    public String tenTimesTheEchoes() {
        return run(10_000, 100_000);
    }

    private static String run(int spins, int echoes) {
        CliRun run = CliRun.of(
                "run", "config/sequences/cpmg.yaml", "--set", "spins=" + spins, "--set", "echoes=" + echoes, "--json");
        if (run.status() != 0) {
            throw new IllegalStateException(run.err());
        }
        return run.out();
    }
}
