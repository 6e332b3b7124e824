package io.spinseq.internal.simulator;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.transport.Connection;
import io.spinseq.internal.transport.Device;
import io.spinseq.internal.transport.Line;

/** Connects to a simulated device in this process, or serves one on a line. */
public final class Simulator {
    /** Of a USB adapter, in each direction. */
    private static final double LATENCY_SECONDS = 0.004;

    /** The host cannot die without this device, so a long delay need not be filled with signs of life. */
    private static final double SILENCE_SECONDS = 1e6;

    /** A flood of bytes must not keep the device from its clock. */
    private static final int READS_IN_A_ROW = 64;

    private record Forward(Output output) implements Observer {
        @Override
        public void play(Played segment) {
            output.play(segment);
        }

        @Override
        public void cue(Op op, long frame) {
            output.cue(op, frame);
        }
    }

    private Simulator() {}

    /** Opens a dry run on a line with no speed limit. {@code output} gets every run's segments and cues. */
    public static Device open(DeviceProfile profile, Output output) {
        SimulatedDevice device =
                new SimulatedDevice(new Model(Model.capabilities(profile), false, true), new Forward(output));
        return Connection.open(new VirtualLine(device, Line.UNLIMITED, 0), SILENCE_SECONDS);
    }

    /** Opens a dry run that streams as it would at a baud rate, and is refused if that is too slow. */
    public static Device open(DeviceProfile profile, Output output, int baud) {
        if (baud <= 0) {
            throw new InvalidInputException("the baud rate must be positive, not " + baud);
        }
        SimulatedDevice device =
                new SimulatedDevice(new Model(Model.capabilities(profile), true, true), new Forward(output));
        return Connection.open(new VirtualLine(device, baud, LATENCY_SECONDS), SILENCE_SECONDS);
    }

    /** Serves a device until the line is gone or the thread is interrupted, and leaves it switched off. */
    public static void serve(SimulatedDevice device, Line line) {
        try {
            while (true) {
                // What has arrived goes first: a simulator that was held up must not blame the host.
                byte[] bytes = line.read(device.nextEvent());
                for (int reads = 1; bytes.length > 0; reads++) {
                    device.receive(bytes, line.now());
                    transmit(device, line);
                    bytes = reads < READS_IN_A_ROW ? line.read(line.now()) : new byte[0];
                }
                device.advance(line.now());
                transmit(device, line);
            }
        } finally {
            device.switchOff(line.now());
        }
    }

    private static void transmit(SimulatedDevice device, Line line) {
        for (byte[] reply = device.transmit(); reply != null; reply = device.transmit()) {
            line.write(reply);
        }
    }
}
