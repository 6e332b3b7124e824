package io.spinseq.internal.sequence;

import io.spinseq.internal.input.BadValue;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Items;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Scope;
import io.spinseq.internal.input.Source;
import io.spinseq.internal.input.Values;
import io.spinseq.internal.input.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Lays a sequence file over the files that it includes. */
final class Includes {
    /** The most text in a file and all that it includes. */
    static final long MAX_BYTES = 32L << 20;

    static final int MAX_FILES = 32;
    static final List<String> KEYS = List.of(
            "format",
            "name",
            "device",
            "include",
            "drive",
            "spins",
            "parameters",
            "sweep",
            "sample",
            "scans",
            "merge_gates",
            "blocks",
            "steps",
            "$schema");

    private static final List<String> NOT_SHARED = List.of("steps", "sweep");
    private static final List<String> MERGED = List.of("drive", "parameters", "sample", "blocks");

    private final Values values;
    private final List<Path> open = new ArrayList<>();
    private int files;
    private long characters;

    private Includes(Mistakes mistakes) {
        values = new Values(mistakes, Scope.EMPTY);
    }

    /** Returns the file's keys together with those that it inherits. */
    static Mapping read(Source source, Mistakes mistakes) {
        return new Includes(mistakes).withIncluded(source, "a sequence, with the keys drive and steps");
    }

    private Mapping withIncluded(Source source, String expected) {
        characters += source.text().length();
        Mapping own = Yaml.read(source, expected, values.mistakes());
        Node include = own.get("include");
        if (include == null || include.isNull()) {
            return own;
        }
        Mapping inherited = own.with(List.of());
        for (Node path : include instanceof Items list ? list.items() : List.of(include)) {
            inherited = laidOver(included(path), inherited);
        }
        return laidOver(own, inherited);
    }

    /** Without an included file, most of the mistakes in the rest would be false ones, so reading ends there. */
    private Mapping included(Node path) {
        try {
            String written = values.text(path, "include");
            if (written == null) {
                throw BadValue.reported();
            }
            Path file = path.source().resolve(written);
            Path real = file.toRealPath();
            if (open.contains(real)) {
                throw new BadValue("the files include each other in a cycle");
            } else if (++files > MAX_FILES) {
                throw new BadValue("more than the limit of " + MAX_FILES + " included files");
            } else if (characters + Files.size(real) > MAX_BYTES) {
                throw new BadValue("the files together are larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
            }
            open.add(real);
            Mapping shared = withIncluded(Source.read(file, MAX_BYTES), "keys to share, such as drive or parameters");
            open.remove(real);
            for (Pair pair : shared.pairs()) {
                if (NOT_SHARED.contains(pair.name())) {
                    values.mistakes()
                            .add(
                                    pair.key(),
                                    "an included file cannot have '" + pair.name()
                                            + "'; it shares settings, parameters and blocks");
                }
            }
            return shared.without(NOT_SHARED).without(List.of("name"));
        } catch (BadValue e) {
            values.mistakes().add(path, "include", e.problem());
        } catch (IOException e) {
            values.mistakes().add(path, "include", "cannot read this file: " + e.getMessage());
        }
        throw values.mistakes().failure();
    }

    /** A drive's own {@code rabi} or {@code t90} replaces either one. */
    private static Mapping laidOver(Mapping own, Mapping base) {
        boolean ownRate =
                own.get("drive") instanceof Mapping drive && (drive.get("rabi") != null || drive.get("t90") != null);
        List<Pair> pairs = new ArrayList<>();
        for (Pair pair : base.pairs()) {
            pairs.add(
                    ownRate && pair.name().equals("drive") && pair.value() instanceof Mapping drive
                            ? new Pair(pair.key(), drive.without(SequenceReader.RATES))
                            : pair);
        }
        return own.over(base.with(pairs), MERGED);
    }
}
