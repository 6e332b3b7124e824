package io.spinseq.conformance;

import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.simulator.Model;
import io.spinseq.internal.simulator.Observer;
import io.spinseq.internal.simulator.SimulatedDevice;
import io.spinseq.internal.simulator.VirtualLine;
import io.spinseq.internal.transport.Line;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The simulator on a virtual 921,600-baud line. */
class SimulatorConformanceTest extends DeviceConformance {
    private static final class VirtualRig implements Rig, Observer {
        private final List<Played> played = new ArrayList<>();
        private final Line line;
        private long tick;

        VirtualRig(boolean triggersCome) {
            Model model = new Model(Model.capabilities(Profiles.load("ad9959")), true, triggersCome);
            line = new VirtualLine(new SimulatedDevice(model, this), 921_600, 0.004);
        }

        @Override
        public void runStarts(boolean firstOfSession) {
            if (firstOfSession) {
                played.clear();
                tick = 0;
            }
        }

        @Override
        public void play(Played at) {
            played.add(new Played(tick, at.ticks(), at.amplitude(), at.phase(), at.offset(), at.markers(), at.step()));
            tick += at.ticks();
        }

        @Override
        public Line line() {
            return line;
        }

        @Override
        public List<Played> played() {
            return played;
        }

        @Override
        public void close() {}
    }

    @Override
    protected Rig powerUp(Path folder, boolean triggersCome) {
        return new VirtualRig(triggersCome);
    }
}
