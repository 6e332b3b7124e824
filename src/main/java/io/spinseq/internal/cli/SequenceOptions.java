package io.spinseq.internal.cli;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Quantities;
import io.spinseq.internal.input.Range;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.run.Script;
import io.spinseq.internal.sequence.SequenceFile;
import io.spinseq.internal.solver.Search;
import io.spinseq.internal.text.AtomicFile;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Progress;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The sequence and the device, for every command that compiles one. */
final class SequenceOptions {
    @Parameters(index = "0", paramLabel = "SEQ", description = "A sequence file, or an OpenQASM circuit (.qasm).")
    private Path file;

    @Option(
            names = "--device",
            paramLabel = "NAME_OR_FILE",
            description = "The device profile, in place of the sequence's own.")
    private @Nullable String device;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Gives a parameter another value, as in tau=2ms.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--rabi", paramLabel = "F", description = "For a circuit: the nutation rate, as in 25kHz.")
    private @Nullable String rabi;

    @Option(names = "--carrier", paramLabel = "F", description = "For a circuit: the carrier, as in 10MHz.")
    private @Nullable String carrier;

    @Mixin
    private SearchOptions search = new SearchOptions();

    /** Reads the sequence and returns its job on the device picked, or on {@code ideal}. */
    Job job(PrintWriter err) {
        Search how = search(ProgressBar.on(err));
        Script script = script();
        return script.job(device(script), how);
    }

    /** Refuses an output file that is the sequence or the profile. */
    void protectFrom(@Nullable Path output) {
        if (output != null) {
            AtomicFile.refuseToReplace(output, file.toString(), "the sequence");
            if (device != null) {
                AtomicFile.refuseToReplace(output, device, "the device profile");
            }
        }
    }

    Search search(Progress progress) {
        return search.search(progress);
    }

    Optional<DeviceProfile> device(Script script) {
        return script.device(device);
    }

    Script script() {
        if (!file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.qasm3?")) {
            if (rabi != null || carrier != null) {
                throw new InvalidInputException(
                        "--rabi and --carrier are for a .qasm file; a sequence file has them under drive");
            }
            return Script.of(SequenceFile.read(file, settings()));
        }
        if (rabi == null || carrier == null) {
            throw new InvalidInputException("a circuit needs --rabi and --carrier, as in --rabi 25kHz --carrier 10MHz");
        }
        return Script.ofQasm(
                file,
                Quantities.parse(rabi, Dimension.FREQUENCY, Range.POSITIVE, "--rabi"),
                Quantities.parse(carrier, Dimension.FREQUENCY, Range.POSITIVE, "--carrier"),
                settings());
    }

    private Map<String, String> settings() {
        Map<String, String> values = new LinkedHashMap<>();
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            if (equals <= 0) {
                throw new InvalidInputException("--set " + Show.text(setting) + ": write NAME=VALUE, as in tau=2ms");
            }
            String name = setting.substring(0, equals).strip();
            if (values.put(name, setting.substring(equals + 1)) != null) {
                throw new InvalidInputException("--set gives " + Show.text(name) + " twice");
            }
        }
        return values;
    }
}
