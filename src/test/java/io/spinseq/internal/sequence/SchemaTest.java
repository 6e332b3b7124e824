package io.spinseq.internal.sequence;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.spinseq.solver.Method;
import io.spinseq.solver.Sign;
import io.spinseq.spin.Gate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Holds the JSON Schemas to the loaders. */
class SchemaTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final JsonNode SEQUENCE = tree(Path.of("config/schema/sequence.schema.json"));
    private static final JsonNode DEVICE = tree(Path.of("config/schema/device.schema.json"));
    private static final List<String> SEQUENCES = List.of("steps.yaml", "experiment.json", "spread.yaml");
    private static final List<String> PROFILES = List.of("lab/probe.yaml", "lab/awg.yaml");

    /** The keys under these are the user's own names. */
    private static final Set<String> FREE = Set.of("parameters", "sweep", "blocks", "targets", "spins", "markers");

    private static JsonNode tree(Path file) {
        try {
            return JSON.valueToTree(new Load(LoadSettings.builder().build()).loadFromString(Files.readString(file)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode pinned(String name) {
        return tree(FormatOneTest.FOLDER.resolve(name));
    }

    private static Schema schema(JsonNode tree) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(tree);
    }

    /** Returns the mappings with fixed keys. */
    private static List<ObjectNode> mappings(JsonNode node, boolean free) {
        List<ObjectNode> found = new ArrayList<>();
        if (node instanceof ObjectNode object) {
            if (!free) {
                found.add(object);
            }
            object.properties().forEach(e -> found.addAll(mappings(e.getValue(), !free && FREE.contains(e.getKey()))));
        } else {
            node.forEach(item -> found.addAll(mappings(item, false)));
        }
        return found;
    }

    private static Set<String> keysOf(JsonNode schema) {
        Set<String> keys = new TreeSet<>();
        schema.findValues("properties").forEach(properties -> {
            properties.fieldNames().forEachRemaining(keys::add);
            properties.forEach(inner -> keys.addAll(keysOf(inner)));
        });
        return keys;
    }

    @ParameterizedTest
    @CsvSource({"config/sequences, false", "config/devices, true"})
    void shouldAcceptEveryShippedFile(Path folder, boolean profile) throws IOException {
        Schema schema = schema(profile ? DEVICE : SEQUENCE);
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files.filter(file -> file.toString().endsWith(".yaml")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(schema.validate(tree(file)))
                            .as(file.toString())
                            .isEmpty());
        }
    }

    @Test
    void shouldAcceptAFileThatIsOnlyIncluded() {
        assertThat(schema(SEQUENCE).validate(pinned("lab/calibration.yaml"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldHaveJustTheKeysThatThePinnedFilesUse(boolean profile) {
        Set<String> used = new TreeSet<>();
        for (String name : profile ? PROFILES : SEQUENCES) {
            mappings(pinned(name), false)
                    .forEach(mapping -> mapping.fieldNames().forEachRemaining(used::add));
        }

        assertThat(keysOf(profile ? DEVICE : SEQUENCE)).isEqualTo(used);
    }

    @Test
    void shouldHaveEveryKeyAndChoiceOfTheLoader() {
        Set<String> keys = new TreeSet<>(Includes.KEYS);
        for (StepKind kind : StepKind.values()) {
            keys.addAll(kind.keys());
        }
        List<String> choices = new ArrayList<>();
        SEQUENCE.findValues("enum").forEach(list -> list.forEach(choice -> choices.add(choice.asText())));

        assertThat(keysOf(SEQUENCE)).containsAll(keys);
        assertThat(Stream.of(Gate.values(), Method.values(), Sign.values(), Train.values())
                        .flatMap(Arrays::stream))
                .allSatisfy(choice -> assertThat(choices).contains(choice.name().toLowerCase(Locale.ROOT)));
    }

    /** A schema cannot see other files or weigh one value against another, so it may accept more, but never less. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldAgreeWithTheLoaderAsKeysAreAddedRemovedAndSpoilt(boolean profile) {
        Schema schema = schema(profile ? DEVICE : SEQUENCE);
        Predicate<String> loader = profile ? SequenceFuzzer::readsAsProfile : SequenceFuzzer::readsAsSequence;
        for (String name : profile ? PROFILES : SEQUENCES) {
            JsonNode file = pinned(name);
            Consumer<Boolean> assertBoth = valid -> {
                assertThat(loader.test(file.toString())).as("loader: %s", file).isEqualTo(valid);
                assertThat(schema.validate(file).isEmpty())
                        .as("schema: %s", file)
                        .isEqualTo(valid);
            };
            assertBoth.accept(true);
            for (ObjectNode mapping : mappings(file, false)) {
                mapping.put("surplus", 1);
                assertBoth.accept(false);
                mapping.remove("surplus");
                for (String key :
                        mapping.properties().stream().map(Map.Entry::getKey).toList()) {
                    JsonNode value = mapping.remove(key);
                    if (loader.test(file.toString())) {
                        assertThat(schema.validate(file))
                                .as("without %s: %s", key, file)
                                .isEmpty();
                    }
                    if (!key.equals("$schema")) {
                        mapping.putArray(key).addArray();
                        assertBoth.accept(false);
                    }
                    mapping.set(key, value);
                }
            }
        }
    }
}
