package io.spinseq.conformance;

import io.spinseq.internal.program.Played;
import io.spinseq.internal.transport.Line;
import io.spinseq.internal.transport.SerialDevice;
import io.spinseq.internal.transport.SerialLine;
import io.spinseq.testing.Child;
import io.spinseq.testing.Programs;
import io.spinseq.testing.PtyPair;
import io.spinseq.testing.Records;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A process that takes {@code --port} and {@code --record} and prints {@code ready}, behind a pair of ptys. */
public record ProcessRig(PtyPair ptys, Child device, Line line, Path file) implements Rig {
    public static ProcessRig start(Path folder, List<String> command) {
        PtyPair ptys = PtyPair.open(folder);
        Path file = Path.of(ptys.host()).resolveSibling("played.csv");
        List<String> words = new ArrayList<>(command);
        words.addAll(List.of("--port", ptys.device(), "--record", file.toString()));
        Child device = Child.start(folder, words);
        try {
            device.awaitOutput("ready");
            return new ProcessRig(ptys, device, SerialLine.open(ptys.host(), SerialDevice.DEFAULT_BAUD), file);
        } catch (RuntimeException | AssertionError e) {
            device.close();
            ptys.close();
            throw e;
        }
    }

    @Override
    public List<Played> played() {
        return Records.read(file, Programs.DDS);
    }

    @Override
    public void close() {
        line.close();
        device.close();
        ptys.close();
    }
}
