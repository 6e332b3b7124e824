package io.spinseq.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.program.Played;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** docs/protocol.md as tests, for any device. One device serves test after test, as it would a lab's hosts. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class DeviceConformance implements SessionRules, CodeRules, SafetyRules, HostRules {
    private Path folder;
    private Rig rig;
    private boolean triggersCome;

    /** Starts a new device, whose triggers come at once or never. Its files go in {@code folder}. */
    protected abstract Rig powerUp(Path folder, boolean triggersCome);

    @BeforeAll
    void keepFolder(@TempDir Path temporary) {
        folder = temporary;
    }

    @AfterAll
    void powerDown() {
        if (rig != null) {
            rig.close();
            rig = null;
        }
    }

    @Override
    public final Rig rig() {
        return rig != null && triggersCome ? rig : freshRig(true);
    }

    @Override
    public final Rig freshRig(boolean triggersCome) {
        powerDown();
        this.triggersCome = triggersCome;
        rig = powerUp(folder, triggersCome);
        return rig;
    }

    /** A device that is seen only from its pins may compare in its own way. */
    @Override
    public void assertPlayed(Rig device, List<Played> expected) {
        assertThat(device.played()).isEqualTo(expected);
    }
}
