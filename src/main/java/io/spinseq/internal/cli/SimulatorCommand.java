package io.spinseq.internal.cli;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.simulator.Model;
import io.spinseq.internal.simulator.Observer;
import io.spinseq.internal.simulator.SimulatedDevice;
import io.spinseq.internal.simulator.Simulator;
import io.spinseq.internal.text.Show;
import io.spinseq.internal.transport.Faults;
import io.spinseq.internal.transport.Line;
import io.spinseq.internal.transport.Shutdown;
import io.spinseq.internal.wire.State;
import io.spinseq.internal.wire.Status;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "simulator",
        description = {
            "Serves the simulated device on a serial port until stopped.",
            "Its clock is virtual, so a 40 s delay costs nothing, and triggers come at once."
        },
        mixinStandardHelpOptions = true,
        footer = {
            "",
            "Example:",
            "  socat -b 512 pty,raw,echo=0,link=host pty,raw,echo=0,link=device &",
            "  spinseq simulator --port device --record played.csv &",
            "  spinseq run config/sequences/gates.yaml --port host"
        })
final class SimulatorCommand implements Runnable {
    /** Keeps the record, if there is one, and tells of new hosts and of faults. */
    private record Log(@Nullable RecordFile file, PrintWriter err) implements Observer {
        @Override
        public void runStarts(boolean firstOfSession) {
            if (file != null) {
                file.runStarts(firstOfSession);
            }
            if (firstOfSession) {
                tell("playing for a new host");
            }
        }

        @Override
        public void play(Played segment) {
            if (file != null) {
                file.play(segment);
            }
        }

        @Override
        public void runEnds(Status status) {
            if (file != null) {
                file.flush();
            }
            if (status.getState() == State.STATE_FAULT) {
                tell(Faults.describe(status) + "; RF is off");
            }
        }

        private void tell(String news) {
            err.println(news);
            err.flush();
        }
    }

    @Spec
    private CommandSpec spec;

    @Mixin
    private PortOptions port;

    @Option(
            names = "--device",
            paramLabel = "NAME_OR_FILE",
            description = "The profile of the device to simulate. Default: ad9959.")
    private String device = "ad9959";

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "Writes what was played as a segment table. Each host that plays starts it afresh.")
    private @Nullable Path record;

    @Option(
            names = "--real-time",
            description = "Lets every segment last its real time, to try out Ctrl-C or a pulled cable.")
    private boolean realTime;

    @Option(names = "--no-trigger", description = "Lets every wait for a trigger time out.")
    private boolean noTrigger;

    @Override
    public void run() {
        DeviceProfile profile = Profiles.load(device);
        try (Line line = port.openLine();
                RecordFile file = record == null ? null : new RecordFile(record, profile)) {
            SimulatedDevice simulated = new SimulatedDevice(
                    new Model(Model.capabilities(profile), realTime, !noTrigger),
                    new Log(file, spec.commandLine().getErr()));
            PrintWriter out = spec.commandLine().getOut();
            out.println("ready: " + Show.text(profile.name() + " on " + port.requiredPort()));
            out.flush();
            Shutdown.guard(() -> Simulator.serve(simulated, line));
        }
    }
}
