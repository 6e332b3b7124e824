package io.spinseq.firmware;

import static io.spinseq.testing.Programs.DDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spinseq.conformance.HostRules;
import io.spinseq.error.DeviceException;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.transport.Connection;
import io.spinseq.internal.transport.Device;
import io.spinseq.testing.Golden;
import io.spinseq.testing.TappedLine;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mishaps in the middle of a long pulse, and how many of the board's ticks RF and the lines outlast them. */
@Tag("tools")
class PicoSafetyIT {
    private static final long MICROSECOND = EmulatedPico.TICKS_PER_SECOND / 1_000_000;
    private static final int ALL_LINES = 15;

    private EmulatedPico pico;
    private Device device;
    private boolean cableIsCut;
    private long lastSentAt;
    private long mishapAt;

    @BeforeEach
    void powerUp(@TempDir Path folder) {
        pico = new EmulatedPico(folder);
        device = Connection.open(new TappedLine(pico, this::send, bytes -> bytes, 1));
    }

    @AfterEach
    void powerDown() {
        pico.close();
    }

    @ParameterizedTest
    @CsvSource({"reset, 0", "hardfault, 1", "hang, 20000"})
    void shouldSwitchOffAndBeSeenToHaveRebootedAfterA(String mishap, long microseconds) {
        assertFailsOn(() -> pico.command(mishap), "restarted");

        assertThat(pico.pins().offSince() - mishapAt).isBetween(0L, microseconds * MICROSECOND);
        device.play(pulse(1000));
        assertThat(pico.played())
                .singleElement()
                .satisfies(played -> assertThat(played.ticks()).isEqualTo(1000));
    }

    @Test
    void shouldSwitchOffSoonAfterAnAbortIsSent() {
        assertFailsOn(() -> pico.write(Golden.named("host", "abort").bytes(1)), "it was told to stop");

        assertThat(pico.pins().offSince() - mishapAt).isBetween(0L, 250 * MICROSECOND);
    }

    @Test
    void shouldSwitchOffASecondAfterTheLastFrame() {
        assertFailsOn(() -> cableIsCut = true, "the host fell silent");

        assertThat(pico.pins().offSince() - lastSentAt).isBetween(1_000_000 * MICROSECOND, 1_001_000 * MICROSECOND);
    }

    private byte[] send(byte[] bytes) {
        if (cableIsCut) {
            return new byte[0];
        }
        lastSentAt = pico.tick();
        return bytes;
    }

    private void assertFailsOn(Runnable mishap, String message) {
        assertThat(pico.pins().offSince()).as("since power-up").isZero();
        pico.after(0.02, () -> {
            assertThat(pico.pins().rfIsOn()).isTrue();
            assertThat(pico.pins().lines()).isEqualTo(ALL_LINES);
            mishapAt = pico.tick();
            mishap.run();
        });

        assertThatThrownBy(() -> device.play(pulse(10 * EmulatedPico.TICKS_PER_SECOND)))
                .isInstanceOf(DeviceException.class)
                .hasMessageContaining(message);
    }

    private static Program pulse(long ticks) {
        return new Program(DDS, HostRules.CARRIER, 0, List.of(new Op.Play(ticks, 0, 1023, 0, 0, ALL_LINES, 0)));
    }
}
