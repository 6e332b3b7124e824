package io.spinseq.internal.sequence.shape;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Source;
import io.spinseq.spin.Segment;
import io.spinseq.testing.Mutations;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeFileTest {
    static final String BRUKER = """
            ##TITLE= two rows, 10 µs
            ##JCAMP-DX= 5.00 Bruker JCAMP library
            ##DATA TYPE= Shape Data
            ##MAXX= 3.0
            ##$SHAPE_USER_DEF=
            ##NPOINTS= 2
            ##XYPOINTS= (XY..XY)
            1.000000E02, 9.000000E01
            1.250000E01, 2.700000E02
            ##END=
            """;

    private static final List<Segment> TWO_ROWS = List.of(segment(1, 1, 90), segment(1, 0.125, 270));

    @ParameterizedTest
    @ValueSource(
            strings = {
                BRUKER,
                "##NPOINTS = 2\n##XYPOINTS = (XY..XY..)\n1.0e+02\t90\n12.5   -90\n##END",
                "##TITLE=\n##---- notes\n###fit\n$$ 1, 2\n##XYPOINTS=(XY..XY)\n100,90 $$ on\n\n12.5,270  \n##END=\n\n",
                """
                ##TITLE= TopSpin 4
                ##JCAMPDX= 5.0
                ##DATATYPE= Parameter Values
                ##$SHAPE_NPOINTS= 7
                ##$SHL_NPOINTS= 9
                ##$SHAPE_LIST= (0..3)
                1 2
                3 4
                ##$SHAPE_TYPE= <Excitation>
                ##NPOINTS= 2
                ##XYPOINTS= (XY..XY)
                100 90
                12.5 270
                ##END=
                """,
                "## NPOINTS = 2\n## XYPOINTS = (XY..XY)\n100 90\n12.5 270\n## END =\n",
                "90,0;1023;;\n;;;\n270;127,875;;\n",
                "RFVERSION_F\n100.0, 90.0\n12.5, 270.0\n",
                "##NPOINTS= 2\n##XYPOINTS= (XY..XY)\n100, 90\n12.5, 270\n",
                "##npoints= 2\n##xypoints= (xy..xy)\n100,0; 90.0\n12,5, 270,0\n##end\n",
                "##XYPOINTS= (XY..XY)\n100.0029,\u00a090\n12.5, \u221290\n##END\n",
                "# Varian\n90 1023\n270 127.875 1.9 1\n",
                "## title = a comment\n0 800 0 0\n450 800 1\n-90 100 # weak\n",
                "90\n270,0 127,875\n"
            })
    void shouldReadEveryDialectAsTheSamePulse(String text) {
        assertThat(play(text, 2)).isEqualTo(TWO_ROWS);
    }

    @Test
    void shouldReadAFileHoweverItWasSaved(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("my shape.RF");
        for (byte[] bytes : List.of(
                ("\ufeff" + BRUKER).getBytes(UTF_8),
                BRUKER.replace("\n", "\r\n").getBytes(UTF_16),
                BRUKER.replace('\n', '\r').getBytes(UTF_16LE),
                BRUKER.getBytes(Charset.forName("windows-1252")))) {
            Files.write(file, bytes);
            assertThat(ShapeFile.read(file).schedule(2, 1).segments()).isEqualTo(TWO_ROWS);
        }
    }

    @Test
    void shouldShareTheLengthByVarianTicksAndObeyTheGate() {
        assertThat(play("0 1023 3\n90 1023 1 0\n180 1023 4 3\n0 1023 2 2\n", 10))
                .containsExactly(segment(3, 1, 0), segment(1, 0, 90), segment(4, 1, 180), segment(2, 0, 0));
    }

    @Test
    void shouldTakeAnyPhaseModuloATurnExactly() {
        assertThat(play("-720\n1e22\n", 2)).containsExactly(segment(1, 1, 0), segment(1, 1, 280));
    }

    @Test
    void shouldScaleTheFullScaleAndNotThePeak() {
        assertThat(parse("##XYPOINTS=\n50, 0\n##END").schedule(1, 0.5).segments())
                .containsExactly(segment(1, 0.25, 0));
    }

    @Test
    void shouldNotClipAnAmplitudeThatIsOverFullScaleByMoreThanRounding() {
        assertThat(play("##XYPOINTS=\n101, 0\n##END", 1)).containsExactly(segment(1, 1.01, 0));
    }

    static Stream<Arguments> contradictions() {
        return Stream.of(
                arguments(BRUKER.replace("NPOINTS= 2", "NPOINTS= 3"), "6:12: NPOINTS is 3 but the file has 2 rows"),
                arguments("##NPOINTS= 1\n" + BRUKER, "7:12: NPOINTS was already given, on line 1"),
                arguments(
                        BRUKER.replace("1.250000E01", "1023"),
                        "9:1: the amplitude 1023 is over the full scale of 100 %"),
                arguments(
                        BRUKER.replace("1.250000E01", "-5"),
                        "9:1: the amplitude -5 is negative; add 180 to the phase instead"),
                arguments(BRUKER.replace("2.700000E02", "NaN"), "9:14: the phase 'NaN' is not a finite number"),
                arguments(BRUKER.replace("2.700000E02", "1e999"), "9:14: the phase '1e999' is not a finite number"),
                arguments(
                        BRUKER.replace("E02\n##END=\n", ""),
                        "9:1: no ##END follows the last row, so the file may have been cut short"),
                arguments(
                        BRUKER.replace(", 2.700000E02", ""),
                        "9:1: a row needs two numbers, the amplitude in per cent and the phase in degrees"),
                arguments(
                        "##XYPOINTS=\n12,5,90\n##END",
                        "2:1: decimal commas cannot be told from the comma between amplitude and phase;"
                                + " put a blank after that one"),
                arguments(BRUKER + "1, 2\n", "11:1: there is more after ##END"),
                arguments(BRUKER + BRUKER, "17:1: a second shape starts here; a file may hold only one"),
                arguments(
                        "##TITLE= t\n100, 0\n##END", "3:1: this Bruker shape has no ##XYPOINTS= line before its rows"),
                arguments(
                        "##XYPOINTS (XY..XY)\n100 0\n##END",
                        "3:1: this Bruker shape has no ##XYPOINTS= line before its rows"),
                arguments("##XYPOINTS= (XY..XY)\n##END", "2:1: this Bruker shape has no rows"),
                arguments("##XYPOINTS= (X++(Y..Y))\n", "1:13: XYPOINTS '(X++(Y..Y))' is not (XY..XY)"),
                arguments(
                        "##XYDATA= (X++(Y..Y))\n1\n",
                        "1:1: XYDATA holds a gradient shape or a spectrum; an RF shape has XYPOINTS"),
                arguments("", "1:1: this shape has no rows to play"),
                arguments(
                        "steps: []",
                        "1:1: this is neither a Bruker shape (## labels) nor a Varian one (rows of numbers)"),
                arguments(
                        "100, 90\n",
                        "1:1: with a comma and no header, this row may be Bruker's amplitude and phase or Varian's"
                                + " phase and amplitude; add ##XYPOINTS and ##END lines to a Bruker shape, or part a"
                                + " Varian one's columns with blanks"),
                arguments("0;;1\n", "1:3: the amplitude is missing"),
                arguments(";512\n", "1:1: the phase is missing"),
                arguments(
                        "##XYPOINTS=\n100; ,5\n##END",
                        "2:1: a row needs two numbers, the amplitude in per cent and the phase in degrees"),
                arguments("0 2000\n", "1:3: the amplitude 2000 is over the full scale of 1023"),
                arguments("0 100 0\n0 1023\n", "2:3: the amplitude 1023 is over the full scale of 100"),
                arguments(
                        "0 1023 256\n",
                        "1:8: the length 256 is not from 1 to 255, so a console would not play it as written"),
                arguments("0 1023 1 8\n", "1:10: the gate 8 is not a whole number from 0 to 7"),
                arguments("0 1 1 1 1\n", "1:9: a row has at most four numbers: phase, amplitude, length and gate"),
                arguments(
                        "0 1,023\n",
                        "1:3: the comma in '1,023' may mark decimals or thousands; write a point, or nothing"));
    }

    @ParameterizedTest
    @MethodSource("contradictions")
    void shouldRefuseWithThePlaceAndTheCause(String text, String message) {
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, () -> parse(text));
        assertThat(refusal.getMessage().lines().filter(line -> line.startsWith("s:")))
                .containsExactly("s:" + message);
    }

    @Test
    void shouldReportAllMistakesEachWithItsLine() {
        assertThatThrownBy(() -> parse("0 1023\n9o 1023\n0 -1\n")).hasMessage("""
                s:2:1: the phase '9o' is not a finite number
                    9o 1023
                    ^
                s:3:3: the amplitude -1 is negative; add 180 to the phase instead
                    0 -1
                      ^""");
    }

    @Test
    void shouldRefuseMoreRowsThanTheLimit() {
        assertThatThrownBy(() -> parse("0\n".repeat(ShapeFile.MAX_ROWS + 1)))
                .hasMessage("s:2000001:1: a shape may have at most 2000000 rows");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bruker", "varian.RF", "xwinnmr"})
    void shouldReadOrRefuseEveryDamagedFile(String seed) throws IOException {
        String clean = Files.readString(Path.of("src/test/resources/fuzz/ShapeFuzzer", seed));
        Random random = new Random(1);

        assertThat(ShapeFuzzer.reads(clean)).isTrue();
        assertThat(IntStream.range(0, 3000)
                        .filter(i -> ShapeFuzzer.reads(Mutations.of(clean, random)))
                        .count())
                .isBetween(30L, 2400L);
    }

    static ShapeFile parse(String text) {
        return ShapeFile.parse(new Source("s", text, Path.of("")));
    }

    private static List<Segment> play(String text, double seconds) {
        return parse(text).schedule(seconds, 1).segments();
    }

    private static Segment segment(double seconds, double amplitude, double degrees) {
        return new Segment(seconds, amplitude, Math.toRadians(degrees), 0);
    }
}
