package io.spinseq.internal.sequence;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Profiles;
import io.spinseq.internal.input.BadValue;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Scope;
import io.spinseq.internal.input.Source;
import io.spinseq.internal.input.Values;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sequence file that has been read, and checked at every point of its sweep. */
public final class SequenceFile {
    private final Sweep sweep;
    private final @Nullable Node device;

    private SequenceFile(Source source, Map<String, String> set) {
        Mistakes mistakes = new Mistakes();
        Mapping root = Includes.read(source, mistakes);
        Node named = root.get("device");
        device = named == null || new Values(mistakes, Scope.EMPTY).text(named, "device") == null ? null : named;
        sweep = FileSweep.read(root, set, mistakes);
        if (mistakes.any()) {
            // The device is otherwise left until it is asked for, since an option may override it.
            load(mistakes);
            throw mistakes.failure();
        }
    }

    /**
     * Reads a file and those that it names, apart from its device profile.
     *
     * @param set values that replace those of parameters, by name; a swept parameter is held at its value
     * @throws InvalidInputException with all mistakes
     */
    public static SequenceFile read(Path file, Map<String, String> set) {
        return new SequenceFile(Source.read(file, Includes.MAX_BYTES), set);
    }

    /** As {@link #read}, from text; {@code name} stands for the file in messages, and paths start at {@code folder}. */
    public static SequenceFile parse(String text, String name, Path folder, Map<String, String> set) {
        return new SequenceFile(new Source(name, text, folder), set);
    }

    public Sweep sweep() {
        return sweep;
    }

    /**
     * Loads the profile that the file names, if it names one.
     *
     * @throws InvalidInputException if there is no such profile, or with all its mistakes
     */
    public Optional<DeviceProfile> device() {
        Mistakes mistakes = new Mistakes();
        Optional<DeviceProfile> profile = load(mistakes);
        mistakes.throwIfAny();
        return profile;
    }

    private Optional<DeviceProfile> load(Mistakes mistakes) {
        if (device == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(Profiles.load(device.written().strip(), device.source()));
        } catch (BadValue e) {
            mistakes.add(device, "device", e.problem());
        } catch (InvalidInputException e) {
            mistakes.addMessage(String.valueOf(e.getMessage()));
        }
        return Optional.empty();
    }
}
