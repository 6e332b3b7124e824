package io.spinseq.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.internal.cli.Cli;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportCommandTest extends Exports {
    private static final String HEADER = "step,start_s,duration_s,amplitude,phase_rad,offset_hz,markers";
    private static final String PULSES = "{pulse: {duration: 0.5 s, phase: 180 deg}}, {virtual_z: -90 deg},"
            + " {repeat: 2, steps: [{delay: 0.25 s}, {pulse: {duration: 0.125 s}}]}";

    @Test
    void shouldWriteTheSegmentTableWithLoopsUnrolledAndGapsIncluded() throws IOException {
        exported(steps(PULSES), "t.csv", "--format", "segments");

        assertThat(lines("t.csv"))
                .containsExactly(
                        HEADER,
                        "0,0,0.5,1,3.1415926535897931,0,0",
                        "2,0.5,0.25,0,0,0,0",
                        "2,0.75,0.125,1,1.5707963267948966,0,0",
                        "2,0.875,0.25,0,0,0,0",
                        "2,1.125,0.125,1,1.5707963267948966,0,0");
    }

    @Test
    void shouldExportOneStepInItsFrameFromTimeZero() throws IOException {
        exported(steps(PULSES), "t.csv", "--format", "segments", "--step", 2);

        assertThat(lines("t.csv")).hasSize(5).contains("2,0,0.25,0,0,0,0", "2,0.25,0.125,1,1.5707963267948966,0,0");
    }

    @Test
    void shouldGiveAStepAfterLoopsTheRowsThatItHasInTheWholeTable() throws IOException {
        Path sequence =
                steps("{repeat: 7, steps: [{gate: s}, {virtual_z: 1 rad}, {repeat: 3, steps: [{delay: 10.003 us},"
                        + " {gate: h}]}]}, {repeat: 5, steps: [{delay: 10.003 us}, {gate: t}]}");

        exported(sequence, "all", "--format", "segments", "--device", "ad9959");
        exported(sequence, "one", "--format", "segments", "--device", "ad9959", "--step", 1);

        assertThat(lines("one").stream().skip(1).map(row -> row.split(",", 3)[2]))
                .hasSize(10)
                .containsExactlyElementsOf(lines("all").stream()
                        .filter(row -> row.startsWith("1,"))
                        .map(row -> row.split(",", 3)[2])
                        .toList());
    }

    @Test
    void shouldWarnThatAStepCarriesTheFrameChangesBeforeIt() throws IOException {
        Path sequence = steps("{gate: sx}, {repeat: 3, steps: [{virtual_z: 30 deg}, {delay: 1 us}]}, {gate: sx},"
                + " {virtual_z: -90 deg}, {gate: sx}");

        assertThat(export(sequence, "g.RF", "--step", 0).err()).isEmpty();
        assertThat(export(sequence, "g.RF", "--step", 4).err()).isEmpty();
        assertThat(export(sequence, "g.RF", "--step", 2).err().strip())
                .isEqualTo("warning: step 2 is not the pulse that it would be alone: the virtual_z before it adds"
                        + " -90 deg to every phase in the file");
        assertThat(lines("g.RF")).last().asString().startsWith("270");
    }

    @Test
    void shouldReachAStepWithoutPlayingTheLoopsAroundIt() throws IOException {
        String endless = "{repeat: 1e11, steps: [{gate: x}, {delay: 1 us}]}";

        String out = exported(steps(endless + ", {gate: h}, " + endless), "g.pk", "--step", 1);

        assertThat(after("infidelity", out)).isLessThan(1e-10);
    }

    @Test
    void shouldPrintOnlyTheTableWhenNoFileIsNamed() throws IOException {
        Path sequence = steps("{delay: 0.5 s}");

        assertThat(CliRun.of("export", sequence).out()).isEqualTo(HEADER + "\n0,0,0.5,0,0,0,0\n");
        assertThat(CliRun.of("export", sequence, "-o", "-", "--format", "segments")
                        .out())
                .isEqualTo(HEADER + "\n0,0,0.5,0,0,0,0\n");
    }

    @Test
    void shouldExportTheSweepPointAskedFor() throws IOException {
        Path sequence = sequence(DRIVE + "sweep: {tau: [0.25 s, 0.5 s]}\nsteps: [{delay: tau}]");

        assertThat(CliRun.of("export", sequence, "--point", 1).out()).endsWith("0,0,0.5,0,0,0,0\n");
        assertRefused(export(sequence, "t.csv", "--point", 2), 2, "there is no point 2: the sweep has points 0 to 1");
    }

    @Test
    void shouldStopWhenTheReaderOfTheOutputHasGone() throws IOException {
        Path endless = steps("{repeat: 4e7, steps: [{pulse: {duration: 1 us}}, {delay: 1 us}]}");
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        StringWriter err = new StringWriter();

        int status = Cli.execute(
                new PrintWriter(closed, false, StandardCharsets.UTF_8),
                new PrintWriter(err),
                "export",
                endless.toString());

        assertThat(err.toString().strip()).isEqualTo("cannot write to the output: it is closed or full");
        assertThat(status).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "g.pk, ##TITLE",
        "g.RF, # Sequence",
        "g.seq, # Pulseq",
        "g.WAV, RIFF",
        "g.csv, time_s",
        "g.sigmf-meta, {"
    })
    void shouldGuessTheFormatFromTheExtension(String file, String start) throws IOException {
        exported(steps("{gate: x}"), file);

        assertThat(Files.readString(folder.resolve(file), StandardCharsets.ISO_8859_1))
                .startsWith(start);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --format brucker                | 2 | --format 'brucker': unknown format; did you mean 'bruker'?
            --step 2                        | 2 | there is no step 2: the sequence has steps 0 to 1
            --step -1                       | 2 | there is no step -1: the sequence has steps 0 to 1
            --step 1                        | 3 | step 1 takes no time, so there is no waveform
            --point 1                       | 2 | there is no point 1: nothing is swept
            --raster 1us --sample-rate 1MHz | 2 | give --raster or --sample-rate, not both
            --sample-rate 2THz              | 2 | --sample-rate '2THz': must be from 1 Hz to 1 THz
            --format bruker --signal rf     | 2 | --signal is for sigmf, wav and csv, not for bruker
            --block-raster 1us              | 2 | --block-raster is for pulseq, not for csv
            --format pulseq --raster 0.5us  | 3 | a Pulseq file counts in whole microseconds, so its raster cannot be 500 ns
            --device rigol-dg1000z --sample-rate 61MHz | 3 | rigol-dg1000z cannot play 61 MSa/s: its highest rate is 60 MSa/s
            """)
    void shouldRefuseOptionsThatCannotBeFollowed(String options, int status, String message) throws IOException {
        assertRefused(
                export(steps("{gate: x}, {virtual_z: 1 rad}"), "g.csv", (Object[]) options.split(" ", -1)),
                status,
                message);
    }

    @Test
    void shouldAskForTheFormatOfAnUnknownExtension() throws IOException {
        assertRefused(
                export(steps("{gate: x}"), "g.txt"),
                2,
                "cannot tell the format of " + folder.resolve("g.txt") + " from its extension; give --format: segments,"
                        + " bruker, varian, pulseq, pulseq-1.4, pulseq-1.5, sigmf, wav, csv");
    }

    @Test
    void shouldNotSendBinaryToTheTerminal() throws IOException {
        assertRefused(
                CliRun.of("export", steps("{gate: x}"), "--format", "wav"), 2, "wav is not text; name a file with -o");
    }

    @Test
    void shouldNotWriteOverTheSequence() throws IOException {
        Path sequence = steps("{gate: x}");

        CliRun run = export(sequence, "s.yaml", "--format", "segments");

        assertRefused(run, 2, "cannot write " + sequence + ": it is the sequence itself");
        assertThat(sequence).content().startsWith("drive");
    }

    @ParameterizedTest
    @CsvSource({
        "bruker, a Bruker shape, ; export the pulses one by one with --step",
        "varian, a Varian shape, ; export the pulses one by one with --step",
        "pulseq, a Pulseq file, ''",
        "sigmf, a SigMF recording, ''",
        "wav, a WAV file, ''",
        "csv, a CSV file of samples, ''"
    })
    void shouldRefuseATriggerByNameButExportTheStepsBesideIt(String format, String noun, String advice)
            throws IOException {
        Path sequence = steps("{gate: x}, {repeat: 2, steps: [{trigger: {timeout: 1 s}}]}");

        assertRefused(
                export(sequence, "g", "--format", format),
                3,
                "step 1: " + noun + " cannot hold a wait for a trigger" + advice);
        assertThat(exported(sequence, "g", "--format", format, "--step", 0)).contains("step 0, gate x: 20 us");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bruker", "varian", "pulseq", "sigmf", "wav", "csv"})
    void shouldKeepTheUsersLimits(String format) throws IOException {
        Path device = Files.writeString(folder.resolve("d.yaml"), "base: ideal\nlimits: {max_pulse: 15 us}");

        CliRun run = export(steps("{gate: x}"), "g", "--format", format, "--device", device);

        assertThat(run.err()).contains("max_pulse of 15 us");
        assertThat(run.status()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"segments", "bruker", "varian", "pulseq", "sigmf", "wav", "csv"})
    void shouldRefuseAtOnceWhatDoesNotFit(String format) throws IOException {
        Path endless = steps("{repeat: 1e11, steps: [{gate: x}, {delay: 1 us}]}");

        CliRun run = export(endless, "g", "--format", format);

        assertThat(run.err()).startsWith("the sequence does not fit: it needs ");
        assertThat(run.status()).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"segments", "bruker", "varian", "pulseq-1.5", "csv"})
    void shouldWriteTheSameInEveryLocale(String format) throws IOException {
        Path sequence = steps("{gate: h}");
        CliRun plain = CliRun.of("export", sequence, "--format", format);
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("ar-EG"));
            assertThat(CliRun.of("export", sequence, "--format", format)).isEqualTo(plain);
        } finally {
            Locale.setDefault(before);
        }
        assertThat(plain.status()).isZero();
    }
}
