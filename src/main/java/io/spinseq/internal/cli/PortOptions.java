package io.spinseq.internal.cli;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.simulator.Simulator;
import io.spinseq.internal.transport.Device;
import io.spinseq.internal.transport.Line;
import io.spinseq.internal.transport.SerialDevice;
import io.spinseq.internal.transport.SerialLine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a serial port. */
final class PortOptions {
    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The serial port, such as /dev/ttyUSB0 or COM3; for a bench AWG also tcp://HOST.")
    private @Nullable String port;

    @Option(names = "--baud", paramLabel = "N", description = "The baud rate. Default: 921600.")
    private @Nullable Integer baud;

    @Nullable
    String port() {
        return port;
    }

    String requiredPort() {
        if (port == null) {
            throw new InvalidInputException("--port is missing; `spinseq ports` lists the ports");
        }
        return port;
    }

    int baud() {
        return baud == null ? SerialDevice.DEFAULT_BAUD : baud;
    }

    /** Connects to the device on the port. */
    Device open() {
        return SerialDevice.open(requiredPort(), baud());
    }

    /** Opens the port and sends nothing. */
    Line openLine() {
        return SerialLine.open(requiredPort(), baud());
    }

    /** Opens a dry run. Its line has a speed limit only if {@code --baud} was given. */
    Device dryRun(DeviceProfile profile, Output output) {
        return baud == null ? Simulator.open(profile, output) : Simulator.open(profile, output, baud);
    }
}
