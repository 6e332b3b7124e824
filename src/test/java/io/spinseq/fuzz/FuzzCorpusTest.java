package io.spinseq.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FuzzCorpusTest {
    @ParameterizedTest
    @MethodSource("io.spinseq.fuzz.FuzzTarget#all")
    void shouldPassOnEveryKeptInput(FuzzTarget target) throws Exception {
        Method test = Class.forName(target.className()).getMethod("fuzzerTestOneInput", byte[].class);
        try (Stream<Path> files = Files.list(target.keptInputs())) {
            assertThat(files.toList())
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(catchThrowable(() -> test.invoke(null, Files.readAllBytes(file))))
                            .as("%s", file)
                            .doesNotThrowAnyException());
        }
    }
}
