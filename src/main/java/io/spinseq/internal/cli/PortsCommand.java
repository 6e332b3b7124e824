package io.spinseq.internal.cli;

import io.spinseq.internal.transport.SystemPorts;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "ports",
        description = "Lists the serial ports. It opens none of them.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example:", "  spinseq ports"})
final class PortsCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        List<SystemPorts.Entry> ports = SystemPorts.list();
        if (ports.isEmpty()) {
            spec.commandLine()
                    .getErr()
                    .println("no serial ports found; --port also takes the path of a pseudo-terminal");
        }
        ports.forEach(port -> spec.commandLine().getOut().println(port.path() + "  " + port.description()));
    }
}
