package io.spinseq.internal.cli;

import io.spinseq.internal.awg.Instrument;
import io.spinseq.internal.transport.Exchange;
import io.spinseq.internal.transport.Faults;
import io.spinseq.internal.transport.Line;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "stop",
        description = "Switches a device's RF off, whatever it is doing.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example:", "  spinseq stop --port /dev/ttyUSB0"})
final class StopCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PortOptions port;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (Instrument.isAddress(port.requiredPort())) {
            out.println("RF is off; " + Instrument.stop(port.requiredPort()));
            return;
        }
        try (Line line = port.openLine()) {
            String state = Faults.describe(Exchange.visiting(line).stop());
            out.println("RF is off; " + line.peer() + " is " + state);
        }
    }
}
