package io.spinseq.internal.device;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.BadValue;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Nearest;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Scope;
import io.spinseq.internal.input.Shipped;
import io.spinseq.internal.input.Source;
import io.spinseq.internal.input.Values;
import io.spinseq.internal.input.Yaml;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds device profiles, built in or in files, and lays each over its base. */
public final class Profiles {
    /** The largest profile file. */
    public static final long MAX_BYTES = 1 << 20;

    private static final int MAX_BASES = 8;
    private static final String FOLDER = "devices";
    private static final String BUILT_IN = "built-in/";
    private static final List<String> MERGED = List.of("dds", "limits", "amplifier", "receiver", "awg");
    private static final List<String> REMOVABLE = List.of("dds", "awg");
    private static final List<String> CLOCKS = List.of("tick", "sample_rate");

    private Profiles() {}

    /**
     * Returns the built-in profile of this name, in either case, or else the one in this file.
     *
     * @throws InvalidInputException if there is none, or with all its mistakes
     */
    public static DeviceProfile load(String nameOrFile) {
        try {
            Source builtIn = builtIn(nameOrFile);
            return read(builtIn != null ? builtIn : Source.read(existing(nameOrFile), MAX_BYTES));
        } catch (BadValue e) {
            throw new InvalidInputException(Mistakes.about("device", nameOrFile, e.problem()), e);
        }
    }

    /**
     * Returns the profile that a file names, by a built-in name or a path from that file.
     *
     * @throws BadValue if there is none
     * @throws InvalidInputException with all its mistakes
     */
    public static DeviceProfile load(String nameOrFile, Source from) {
        return read(find(nameOrFile, from));
    }

    /** Returns the profile in a text; {@code name} is for messages, and a base is looked for in {@code folder}. */
    public static DeviceProfile parse(String text, String name, Path folder) {
        return read(new Source(name, text, folder));
    }

    /** Returns the names of the built-in profiles in alphabetical order. */
    public static List<String> builtInNames() {
        return Shipped.names(FOLDER);
    }

    static boolean isBuiltIn(Source source) {
        return source.name().startsWith(BUILT_IN);
    }

    private static DeviceProfile read(Source source) {
        Mistakes mistakes = new Mistakes();
        Values values = new Values(mistakes, Scope.EMPTY);
        return new ProfileReader(values, withBases(source, values, 0)).read();
    }

    private static Mapping withBases(Source source, Values values, int depth) {
        Mistakes mistakes = values.mistakes();
        Mapping own = Yaml.read(source, "a device profile, with keys such as tick or base", mistakes);
        Node base = own.get("base");
        if (base == null) {
            return own;
        }
        String name = values.text(base, "base");
        try {
            if (name == null) {
                throw BadValue.reported();
            } else if (depth == MAX_BASES) {
                throw new BadValue("the bases form a cycle, or a chain longer than the limit of " + MAX_BASES);
            }
            Mapping inherited = withBases(find(name, source), values, depth + 1).without(List.of("name"));
            return own.over(inherited.without(replaced(own)), MERGED);
        } catch (BadValue e) {
            mistakes.add(base, "base", e.problem());
            throw mistakes.failure();
        }
    }

    /** Returns the keys of a base that a profile does away with. An empty section never lifts a protection. */
    private static List<String> replaced(Mapping own) {
        List<String> keys = new ArrayList<>();
        for (Pair pair : own.pairs()) {
            if (CLOCKS.contains(pair.name())) {
                keys.addAll(CLOCKS);
            } else if (REMOVABLE.contains(pair.name()) && pair.value().isNull()) {
                keys.add(pair.name());
            }
        }
        return keys;
    }

    private static Source find(String nameOrFile, Source from) {
        Source builtIn = builtIn(nameOrFile);
        if (builtIn != null) {
            return builtIn;
        }
        try {
            return Source.read(from.resolve(nameOrFile), MAX_BYTES);
        } catch (BadValue e) {
            throw isBareName(nameOrFile) ? unknown(nameOrFile) : e;
        }
    }

    private static Path existing(String file) {
        try {
            if (Files.exists(Path.of(file)) && !file.isEmpty()) {
                return Path.of(file);
            }
        } catch (InvalidPathException e) {
            throw new BadValue("not a path that this system can open: " + e.getReason());
        }
        throw isBareName(file) ? unknown(file) : new BadValue("no such file");
    }

    private static BadValue unknown(String name) {
        return new BadValue(
                "unknown device, and no such file" + Nearest.hint(name, builtInNames(), "built-in devices"));
    }

    private static boolean isBareName(String name) {
        return name.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '-' || c == '_');
    }

    private static @Nullable Source builtIn(String name) {
        if (!isBareName(name)) {
            return null;
        }
        String stem = name.toLowerCase(Locale.ROOT);
        String text = Shipped.text(FOLDER, stem).orElse(null);
        return text == null ? null : new Source(BUILT_IN + stem + ".yaml", text, Path.of(""));
    }
}
