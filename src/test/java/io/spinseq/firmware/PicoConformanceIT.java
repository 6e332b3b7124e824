package io.spinseq.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.conformance.DeviceConformance;
import io.spinseq.conformance.Rig;
import io.spinseq.internal.program.Played;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;

/** The UF2 image on the emulated board, judged by its pins. */
@Tag("tools")
class PicoConformanceIT extends DeviceConformance {
    @Override
    protected Rig powerUp(Path folder, boolean triggersCome) {
        EmulatedPico pico = new EmulatedPico(folder);
        pico.command(triggersCome ? "trigger 0" : "trigger low");
        return pico;
    }

    @Override
    public void assertPlayed(Rig device, List<Played> expected) {
        assertThat(device.played()).isEqualTo(Pins.merged(expected));
    }
}
