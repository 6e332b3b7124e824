package io.spinseq.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.input.Node.Items;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.testing.Mutations;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the quick reader to the full parser. */
class PlainYamlTest {
    private static final List<String> USUAL = List.of(
            "# top\na: 1 # one\nb:\n  c: -x\n\n  d: [1, -2.5 us, {e: 'f g'}]\nh: 10 µs\n",
            "a:\n- b: 1\n  c:\n    - - 2\n      - 3\n-\n  d\ne: \"\"\n",
            "{\"a\":[1,2,{\"b\":\"c\"}],\n \"d\": {}, \"e\": [ # none\n ]}",
            "a: {b: [x, y,], c: d#e}\nf:\n  [1,\n   2]\ng: h, [i]");

    private static String describe(Node node) {
        String content;
        if (node instanceof Items list) {
            content =
                    list.items().stream().map(PlainYamlTest::describe).toList().toString();
        } else if (node instanceof Mapping mapping) {
            content = mapping.pairs().stream()
                    .map(pair -> describe(pair.key()) + "=" + describe(pair.value()))
                    .collect(Collectors.joining(", ", "{", "}"));
        } else {
            content = "<" + node.written() + ">" + node.isNull();
        }
        return node.line() + ":" + node.column() + content;
    }

    /** Returns whether the quick reader took the text. */
    private static boolean assertSameOrGivenUp(String text) {
        Source source = new Source("s.yaml", text, Path.of(""));
        Mistakes mistakes = new Mistakes();
        Node quick = PlainYaml.read(source, mistakes);
        if (quick != null) {
            assertThat(describe(quick)).as(text).isEqualTo(describe(FullYaml.read(source, mistakes)));
        }
        assertThat(mistakes.any()).as(text).isFalse();
        return quick != null;
    }

    @Test
    void shouldTakeTheUsualForms() {
        assertThat(USUAL).allMatch(PlainYamlTest::assertSameOrGivenUp);
    }

    @Test
    void shouldAgreeWithTheFullParserOrGiveUp() {
        Random random = new Random(1);
        int runs = Integer.getInteger("fuzz.runs", 30_000);
        int taken = 0;
        for (int i = 0; i < runs; i++) {
            taken += assertSameOrGivenUp(Mutations.of(USUAL.get(i % USUAL.size()), random)) ? 1 : 0;
        }
        assertThat(taken).isBetween(runs / 10, runs / 2);
    }
}
