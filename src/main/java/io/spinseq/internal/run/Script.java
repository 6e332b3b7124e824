package io.spinseq.internal.run;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.sequence.SequenceFile;
import io.spinseq.internal.sequence.Sweep;
import io.spinseq.internal.sequence.qasm.Qasm;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.solver.Search;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A sequence file or an OpenQASM circuit, before a device is picked.
 *
 * @param device gives the device that it names, if any; a file that is overridden is never looked for
 * @param sweep gives its points on a device, whose tick is OpenQASM's {@code dt}
 */
public record Script(Supplier<Optional<DeviceProfile>> device, Function<DeviceProfile, Sweep> sweep) {
    private record OnePoint(Sequence sequence) implements Sweep {
        @Override
        public int points() {
            return 1;
        }

        @Override
        public Sequence at(int point) {
            return sequence;
        }
    }

    public static Script of(SequenceFile file) {
        return new Script(file::device, device -> file.sweep());
    }

    public static Script ofQasm(Path file, double rabiHz, double carrierHz, Map<String, String> set) {
        if (!set.isEmpty()) {
            throw new InvalidInputException("a circuit has no parameters to set");
        }
        return new Script(
                Optional::empty,
                device -> new OnePoint(Qasm.read(
                        file, rabiHz, carrierHz, device.hardware().tick().seconds())));
    }

    /** Returns the device given by a name or a file, or else the one that the script names, if any. */
    public Optional<DeviceProfile> device(@Nullable String chosen) {
        return chosen == null ? device.get() : Optional.of(Profiles.load(chosen));
    }

    /** Returns the job on a device, or on {@code ideal} if there is none. */
    public Job job(Optional<DeviceProfile> device, Search search) {
        DeviceProfile profile = device.orElseGet(() -> Profiles.load("ideal"));
        return new Job(sweep.apply(profile), profile, new GateSolver(search));
    }
}
