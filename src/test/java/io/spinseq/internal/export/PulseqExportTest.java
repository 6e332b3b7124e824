package io.spinseq.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.internal.export.PulseqFile.Pulse;
import io.spinseq.internal.export.PulseqFile.Window;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Su2;
import io.spinseq.testing.CliRun;
import io.spinseq.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PulseqExportTest extends Exports {
    @ParameterizedTest
    @CsvSource({"pulseq, false", "pulseq-1.4, false", "pulseq-1.5, true"})
    void shouldMakeTheGateAndReportWhatIsInTheFile(String format, boolean isVersion15) throws IOException {
        String out = exported(steps("{gate: h}"), "g", "--format", format);

        PulseqFile file = new PulseqFile(folder.resolve("g"));
        assertThat(file.isVersion15).isEqualTo(isVersion15);
        assertThat(file.envelope.infidelity(Gate.H.su2())).isLessThan(1e-10);
        assertReported(out, file.envelope.infidelity(Gate.H.su2()));
    }

    @ParameterizedTest
    @CsvSource({"pulseq-1.4", "pulseq-1.5"})
    void shouldKeepEveryTimeAndLeaveAScannerItsDeadTimes(String format) throws IOException {
        exported(
                steps(
                        "{delay: 103 us}, {pulse: {duration: 11 us}}, {delay: 1001 us}, {pulse: {duration: 23 us}},"
                                + " {virtual_z: 45 deg}, {delay: 507 us}, {acquire: {duration: 1280 us, points: 64, phase: y}}"),
                "g",
                "--format",
                format);

        PulseqFile file = new PulseqFile(folder.resolve("g"));
        assertThat(file.pulses).containsExactly(new Pulse(103, 11, 103, 36), new Pulse(1115, 23, 105, 32));
        assertThat(file.windows).containsExactly(new Window(1645, 64, 20_000, 0.785398163));
        assertThat(file.totalUs).isEqualTo(2930);
    }

    @Test
    void shouldKeepThePhysicsWhereverTheBlocksAreCut() throws IOException {
        Random random = new Random(1);
        StringJoiner steps = new StringJoiner(", ");
        Su2 wanted = Su2.IDENTITY;
        for (int k = 0; k < 40; k++) {
            Gate gate = List.of(Gate.H, Gate.SX, Gate.Y).get(random.nextInt(3));
            int delay = random.nextInt(260);
            steps.add("{gate: " + gate + "}, {delay: " + delay + " us}");
            wanted = Su2.rotationZ(2 * Math.PI * 3e3 * delay * 1e-6)
                    .times(gate.su2())
                    .times(wanted);
        }
        String drive = "drive: {carrier: 10 MHz, rabi: 25 kHz, detuning: 3 kHz}\n";
        Path sequence = sequence(drive + "steps: [" + steps + "]");

        exported(sequence, "g.seq", "--block-raster", "1us");
        exported(sequence, "h.seq");

        PulseqFile exact = new PulseqFile(folder.resolve("g.seq"));
        PulseqFile padded = new PulseqFile(folder.resolve("h.seq"));
        assertThat(exact.envelope.infidelity(wanted, 1, 3e3)).isLessThan(1e-8);
        Su2 padding = Su2.rotationZ(2 * Math.PI * 3e3 * (double) (padded.totalUs - exact.totalUs) * 1e-6);
        assertThat(padded.envelope.infidelity(padding.times(wanted), 1, 3e3)).isLessThan(1e-8);
        assertThat(padded.pulses.subList(1, padded.pulses.size() - 1))
                .hasSizeBetween(10, 30)
                .allMatch(pulse -> pulse.before() >= 100 && pulse.after() >= 30);
    }

    @Test
    void shouldStoreARepeatedPulseOnce() throws IOException {
        exported(steps("{repeat: 500, steps: [{delay: 980 us}, {gate: y}]}"), "g.seq");

        assertThat(new PulseqFile(folder.resolve("g.seq")).pulses).hasSize(500);
        assertThat(lines("g.seq").stream().filter(line -> line.startsWith("shape_id")))
                .hasSize(2);
    }

    @Test
    void shouldWarnOfADwellTimeOffTheRaster() throws IOException {
        CliRun run = export(steps("{acquire: {duration: 100 ms, points: 1024}}"), "g.seq");

        assertThat(run.err().strip())
                .isEqualTo("warning: step 0: the dwell time of 97.65625 us is written as 97.6 us,"
                        + " on Pulseq's raster of 100 ns");
        assertThat(new PulseqFile(folder.resolve("g.seq")).windows).containsExactly(new Window(0, 1024, 97_600, 0));
    }

    @Test
    void shouldWarnThatADetunedSpinTurnsInTheTimeAddedToTheLastBlock() throws IOException {
        String steps = "steps: [{pulse: {duration: 14 us}}]";
        assertThat(export(sequence(DRIVE + steps), "g.seq").err()).isEmpty();
        Path detuned = sequence("drive: {carrier: 10 MHz, rabi: 25 kHz, detuning: -10 kHz}\n" + steps);

        assertThat(export(detuned, "g.seq").err().strip())
                .isEqualTo("warning: the last block is lengthened by 6 us to end on its raster, and a detuned spin"
                        + " turns 21.6 deg further about z in that time; --block-raster 1us adds nothing");
        assertThat(export(detuned, "g.seq", "--block-raster", "1us").err()).isEmpty();
    }

    @Test
    void shouldNotAdviseARateThatPulseqForbids() throws IOException {
        assertRefused(
                export(sequence("drive: {carrier: 10 MHz, rabi: 500 kHz}\nsteps: [{gate: x}]"), "g.seq"),
                3,
                "1 MSa/s would alias: the pulses reach 500 kHz; no rate above 1 MSa/s can be had, so lower rabi, or"
                        + " the offsets and detunings");
    }

    @Test
    void shouldRefuseEventsThatNoBlockCanPartUnlessTheRasterIsFiner() throws IOException {
        Path sequence = steps("{pulse: {duration: 11 us}}, {acquire: 100 us}, {pulse: {duration: 11 us}}");

        assertRefused(
                export(sequence, "g.seq"),
                3,
                "step 2: a Pulseq block holds one pulse and one acquire window, and no block can end just before this;"
                        + " leave a delay of 10 us before it, or give --block-raster 1us");
        exported(sequence, "g.seq", "--block-raster", "1us");
        assertThat(new PulseqFile(folder.resolve("g.seq")).pulses)
                .extracting(Pulse::start)
                .containsExactly(0L, 111L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {delay: 1 ms, markers: pump}              | step 0: a Pulseq file cannot hold the marker 'pump'
            {acquire: {duration: 10 us, points: 200}} | step 0: a Pulseq file cannot hold a dwell time of 50 ns: the least is 100 ns
            """)
    void shouldRefuseWhatPulseqCannotHold(String steps, String message) throws IOException {
        assertRefused(export(steps(steps), "g.seq"), 3, message);
    }

    @Test
    void shouldCompressAsTheSpecificationShows() {
        PulseqShape ones = new PulseqShape();
        ones.add(1, 100);

        assertThat(ones.text()).isEqualTo("num_samples 100\n1\n0\n0\n97\n");
    }

    @Test
    void shouldCompressAnyShapeWithoutLoss() {
        Random random = new Random(2);
        for (int trial = 0; trial < 2000; trial++) {
            PulseqShape shape = new PulseqShape();
            List<Double> samples = new ArrayList<>();
            for (int run = random.nextInt(5); run >= 0; run--) {
                double value = random.nextInt(5) / 4.0;
                for (int k = random.nextInt(4); k >= 0; k--) {
                    shape.add(value, 1);
                    samples.add(value);
                }
            }

            List<Double> numbers =
                    shape.text().lines().skip(1).map(Double::valueOf).toList();

            assertThat(PulseqFile.expand(numbers, samples.size()))
                    .containsExactly(samples.stream().mapToDouble(x -> x).toArray(), within(1e-12));
        }
    }

    @Test
    @Tag("samples")
    void shouldBeCheckedByAReaderThatReadsPulseqsOwnFile() throws IOException {
        PulseqFile fid = new PulseqFile(Samples.file("pulseq/fiddisp_v151.seq"));

        assertThat(fid.envelope.infidelity(Gate.SX.su2())).isLessThan(1e-12);
        assertThat(fid.windows).containsExactly(new Window(5440, 1024, 100_000, 0));
    }
}
