package io.spinseq.internal.cli;

import io.spinseq.internal.awg.Instrument;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Limits;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.text.Show;
import io.spinseq.internal.transport.Exchange;
import io.spinseq.internal.transport.Faults;
import io.spinseq.internal.transport.Identity;
import io.spinseq.internal.transport.Line;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.internal.wire.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "info",
        description = "Shows what a device says of itself, and how its last run ended. It changes nothing.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example:", "  spinseq info --port /dev/ttyUSB0"})
final class InfoCommand implements Runnable {
    private static final int LABEL_WIDTH = 16;

    @Spec
    private CommandSpec spec;

    @Mixin
    private PortOptions port;

    @Override
    public void run() {
        if (Instrument.isAddress(port.requiredPort())) {
            spec.commandLine().getOut().println(Instrument.identify(port.requiredPort()));
            return;
        }
        try (Line line = port.openLine()) {
            Exchange exchange = Exchange.visiting(line);
            print(exchange.identify(), exchange.status());
        }
    }

    private void print(Identity identity, Status status) {
        Capabilities said = identity.capabilities();
        DeviceProfile profile = identity.profile();
        Hardware hardware = profile.hardware();
        Limits limits = profile.limits();
        row("name", profile.name());
        row("firmware", Show.text(said.getFirmware()));
        row("protocol", said.getVersion());
        row("tick", Show.seconds(hardware.tick().seconds()));
        row("min_segment", Show.seconds(hardware.tick().seconds(hardware.minTicks())));
        row("phase_bits", hardware.phaseBits());
        row("amplitude_bits", hardware.amplitudeBits());
        row("dds", Identity.dds(hardware));
        row("max_offset", Double.isFinite(limits.maxOffsetHz()) ? Show.hertz(limits.maxOffsetHz()) : "none");
        row("max_pulse", Double.isFinite(limits.maxPulseSeconds()) ? Show.seconds(limits.maxPulseSeconds()) : "none");
        row("TTL lines", said.getMarkerLines());
        row("trigger input", said.getTrigger() ? "yes" : "no");
        row("loop depth", Integer.toUnsignedString(said.getLoopDepth()));
        row("buffer", Integer.toUnsignedString(said.getBufferBytes()) + " bytes");
        row("state", Faults.describe(status));
    }

    private void row(String label, Object value) {
        spec.commandLine().getOut().println(label + " ".repeat(LABEL_WIDTH - label.length()) + value);
    }
}
