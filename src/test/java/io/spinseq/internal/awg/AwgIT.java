package io.spinseq.internal.awg;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.awg.Loopback.Fault;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AwgIT {
    @Test
    void shouldSwitchOffWhenTheProcessIsToldToEndInMidBurst(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path sequence = Files.writeString(
                folder.resolve("s.yaml"), "drive: {carrier: 100 Hz, rabi: 1 Hz}\nsteps: [{pulse: {duration: 100 s}}]");
        Path log = folder.resolve("log");
        CountDownLatch triggered = new CountDownLatch(1);
        try (Loopback awg = new Loopback("33622A")) {
            awg.faults = (command, number) -> {
                if (command.equals("*TRG")) {
                    triggered.countDown();
                }
                return Fault.NONE;
            };
            Process run = new ProcessBuilder(CliRun.process(
                            "run",
                            sequence,
                            "--device=keysight-33600a",
                            "--sample-rate=1kHz",
                            "--voltage=1Vpp",
                            "--port=" + awg.port()))
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                assertThat(triggered.await(60, TimeUnit.SECONDS)).isTrue();
                assertThat(awg.generator.isOn(1)).isTrue();

                run.destroy();

                assertThat(run.waitFor(60, TimeUnit.SECONDS)).isTrue();
            } finally {
                run.destroyForcibly();
            }
            assertThat(log).content().contains("interrupted; the output is off");
            assertThat(awg.generator.isAnyOn()).isFalse();
        }
    }
}
