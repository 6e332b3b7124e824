package io.spinseq.internal.sequence;

import static io.spinseq.internal.sequence.Texts.meaning;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a file is saved or typed, it means what the clean file means. */
@Isolated("changes the default locale")
class SpellingsTest {
    private static final String CLEAN = """
            name: clean
            drive:
              carrier: 10 MHz
              rabi: 2.5 kHz
              detuning: -1200 Hz
            steps:
              - gate: id
                method: knill
              - rotate: {axis: -y, angle: 90 deg}
              - su2: [0.5, 0.5, -0.5, 0.5]
              - pulse: {duration: 1.5 us, phase: pi/2}
              - gate: x
                robust: {amplitude: 10 %}
            """;
    private static final String EXPECTED = meaning(Texts.sweep(CLEAN).at(0));

    @TempDir
    Path folder;

    private String saved(String text, Charset charset) throws IOException {
        Path file = Files.write(folder.resolve("my file.yaml"), text.getBytes(charset));
        return meaning(SequenceFile.read(file, Map.of()).sweep().at(0));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "windows-1252, false"
    })
    void shouldReadEveryEncodingAndLineEnd(Charset charset, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "")
                + CLEAN.replace(" us", "\u00A0µs").replace(" deg", "°").replace("-1", "–1");
        for (String end : List.of("\n", "\r\n", "\r")) {
            assertThat(saved(text.replace("\n", end), charset)).isEqualTo(EXPECTED);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                " us| \u03BCs",
                " us|usec",
                " us| USEC",
                " us|\u202Fus",
                " |\u00A0",
                "-|\u2212",
                "kHz|KHz",
                "kHz|khz",
                "MHz|MHZ",
                "pi/2|π/2",
                "pi/2|PI / 2",
                "pi/2|90°",
                "pi/2|y",
                "90 deg|pi/2 rad",
                "90 deg|0.25 turn",
                ".|,",
                "1200|1 200",
                "1200 Hz|1,2 kHz",
                "id|ID",
                "knill|KNILL",
                "-y|-Y",
                "-y|\"\\u2212y\"",
                "1.5 us|\"1.5\\u00a0\\u00b5s\"",
                "10 %|10%",
                "10 %|0.1",
                "10 %|±10 %",
                "10 %|+/- 10 %",
                "2.5 kHz|\"2.5 kHz\"",
                ": 10|:\t10",
                "name|`---\nname`",
                "rabi: 2.5 kHz|t90: 100 us",
                "carrier: 10 MHz|<<: {carrier: 10 MHz}",
                "0.5, |0.5,"
            },
            quoteCharacter = '`')
    void shouldReadEverySpelling(String clean, String typed) throws IOException {
        assertThat(CLEAN).contains(clean);

        assertThat(saved(CLEAN.replace(clean, typed), StandardCharsets.UTF_8)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "tr-TR", "ar-EG", "hi-IN-u-nu-deva"})
    void shouldReadTheSameInEveryLocale(String tag) throws IOException {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag(tag));
        try {
            assertThat(saved(
                            CLEAN.replace("id", "ID").replace("knill", "KNILL").replace("pi", "PI"),
                            StandardCharsets.UTF_8))
                    .isEqualTo(EXPECTED);
            assertThat(Texts.mistakes(Texts.DRIVE + "steps: [{delay: 1.5}]"))
                    .containsExactly("s.yaml:2:17: delay '1.5': missing unit; expected a time, such as 1.5 us");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void shouldReadUtf8WithAStrayByteOfWindows1252() throws IOException {
        Path file = Files.writeString(folder.resolve("mixed.yaml"), CLEAN.replace(" us", " µs"));
        Files.writeString(file, "# 90°", Charset.forName("windows-1252"), StandardOpenOption.APPEND);

        assertThat(meaning(SequenceFile.read(file, Map.of()).sweep().at(0))).isEqualTo(EXPECTED);
    }

    @Test
    void shouldNormaliseATargetTypedToFourDigits() {
        Step step = Texts.sweep(Texts.DRIVE + "steps: [{su2: [0.7071, 0.7071, 0, 0]}]")
                .at(0)
                .steps()
                .get(0);

        assertThat(((Step.Gate) step).targets().get(0).gate().x()).isCloseTo(Math.sqrt(0.5), within(1e-15));
    }

    @Test
    void shouldKeepCharactersBeyondSixteenBitsWhereverTheyFall() {
        for (int pad = 1000; pad < 1200; pad++) {
            String name = "x".repeat(pad) + Character.toString(0x1F9F2);

            assertThat(Texts.sweep(CLEAN.replace("clean", name)).at(0).name()).isEqualTo(name);
        }
    }
}
