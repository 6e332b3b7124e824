package io.spinseq.firmware;

import io.spinseq.conformance.DeviceConformance;
import io.spinseq.conformance.ProcessRig;
import io.spinseq.conformance.Rig;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;

/** The POSIX port under ASan and UBSan, in real time, over ptys. */
@Tag("tools")
class PosixConformanceIT extends DeviceConformance {
    @Override
    protected Rig powerUp(Path folder, boolean triggersCome) {
        return ProcessRig.start(
                folder,
                triggersCome
                        ? Built.sanitizedPosix("--real-time")
                        : Built.sanitizedPosix("--real-time", "--no-trigger"));
    }
}
