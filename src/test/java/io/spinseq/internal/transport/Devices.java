package io.spinseq.internal.transport;

import static io.spinseq.testing.Programs.DDS;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.simulator.Endpoint;
import io.spinseq.internal.simulator.Model;
import io.spinseq.internal.simulator.Observer;
import io.spinseq.internal.simulator.SimulatedDevice;
import io.spinseq.internal.simulator.VirtualLine;
import io.spinseq.internal.wire.Capabilities;

/** Simulated AD9959 devices of any size. */
final class Devices {
    static final DeviceProfile PROFILE = DeviceProfile.bare("dds", DDS);
    static final int BAUD = 921_600;
    static final double LATENCY_SECONDS = 0.004;

    private Devices() {}

    static Capabilities.Builder sized(int bufferBytes, int windowBytes) {
        return Model.capabilities(PROFILE).toBuilder()
                .setBufferBytes(bufferBytes)
                .setWindowBytes(windowBytes);
    }

    static SimulatedDevice timed(Capabilities.Builder capabilities, Observer observer) {
        return new SimulatedDevice(new Model(capabilities.build(), true, true), observer);
    }

    static VirtualLine line(Endpoint device, int baud) {
        return new VirtualLine(device, baud, LATENCY_SECONDS);
    }

    static Connection connect(Capabilities.Builder capabilities, Observer observer, int baud) {
        return Connection.open(line(timed(capabilities, observer), baud));
    }
}
