package io.spinseq.conformance;

import io.spinseq.testing.CliRun;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;

/** The simulator as a process of its own, in real time, through jSerialComm at both ends. */
@Tag("tools")
class SimulatorConformanceIT extends DeviceConformance {
    @Override
    protected Rig powerUp(Path folder, boolean triggersCome) {
        List<String> command = CliRun.process("simulator", "--real-time");
        if (!triggersCome) {
            command.add("--no-trigger");
        }
        return ProcessRig.start(folder, command);
    }
}
