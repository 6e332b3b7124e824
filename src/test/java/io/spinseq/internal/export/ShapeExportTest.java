package io.spinseq.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.spinseq.internal.sequence.shape.ShapeFile;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import io.spinseq.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeExportTest extends Exports {
    @ParameterizedTest
    @EnumSource(names = {"X", "H", "T", "SXDG", "Z"})
    void shouldMakeTheGateAtThePowerThatTopSpinDerivesFromTheHeader(Gate gate) throws IOException {
        String out = exported(steps("{gate: " + gate + "}"), "g.pk");

        String text = Files.readString(folder.resolve("g.pk"));
        double seconds = after("duration to enter:", out) * 1e-6;
        assertThat(after("TOTROT=", text) / (360 * seconds * after("INTEGFAC=", text)))
                .isCloseTo(RABI_HZ, withinPercentage(1e-4));
        assertThat(after("INTEGFAC=", text)).isBetween(0.0, 1.0);
        assertThat(after("B1 to enter:", out)).isEqualTo(RABI_HZ);
        double infidelity = bruker("g.pk", seconds).infidelity(gate.su2());
        assertThat(infidelity).isLessThan(1e-10);
        assertReported(out, infidelity);
    }

    @ParameterizedTest
    @EnumSource(names = {"X", "H", "T", "SXDG", "Z"})
    void shouldMakeTheGateFromVarianRows(Gate gate) throws IOException {
        String out = exported(steps("{gate: " + gate + "}"), "g.RF");

        List<double[]> rows = rows("g.RF");
        assertThat(rows.get(0)).containsExactly(0, 1023, 0, 0);
        double tick = after("duration to enter:", out)
                * 1e-6
                / rows.stream().mapToDouble(row -> row[2]).sum();
        Envelope envelope = new Envelope();
        rows.forEach(row -> envelope.add(tick * row[2], RABI_HZ * row[1] / 1023, Math.toRadians(row[0])));
        assertThat(envelope.infidelity(gate.su2())).isLessThan(1e-8);
        assertReported(out, envelope.infidelity(gate.su2()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"g.pk", "g.RF"})
    void shouldComeBackThroughOurOwnReaderWithDelaysAndDetuning(String file) throws IOException {
        String out = exported(
                sequence("drive: {carrier: 10 MHz, rabi: 25 kHz, detuning: 4 kHz}\n"
                        + "steps: [{gate: h}, {delay: 62.5 us}, {gate: sx}]"),
                file);

        Schedule pulse = ShapeFile.read(folder.resolve(file)).schedule(after("duration to enter:", out) * 1e-6, 1);

        Su2 wanted = Gate.SX.su2().times(Gate.S.su2()).times(Gate.H.su2());
        assertThat(wanted.infidelity(pulse.propagator(RABI_HZ, Spin.single(4e3))))
                .isLessThan(1e-8);
    }

    @Test
    void shouldSplitVarianRowsThatEightBitsCannotCountAndCloseTheGateInGaps() throws IOException {
        exported(steps("{pulse: {duration: 25.6 us, amplitude: 0.5, phase: -90 deg}}, {delay: 0.3 us}"), "g.RF");

        assertThat(lines("g.RF")).endsWith("0 1023 0 0", "270.00000 512 128 1", "270.00000 512 128 1", "0.00000 0 3 0");
    }

    @Test
    void shouldSolveOnACoarseRasterInsteadOfSamplingTheIdealPulse() throws IOException {
        String out = exported(steps("{gate: s}"), "g.pk", "--raster", "2us");

        // The ideal pulse lasts 26.457513 us.
        assertThat(after("duration to enter:", out)).isEqualTo(28);
        assertThat(rows("g.pk")).hasSize(14);
        assertThat(bruker("g.pk", 28e-6).infidelity(Gate.S.su2())).isLessThan(1e-10);
    }

    @Test
    void shouldTakeTheTickAndTheSenseOfASteppedDevice() throws IOException {
        Path device = Files.writeString(folder.resolve("d.yaml"), "base: phase-only\nphase_sense: inverted");

        String out = exported(steps("{gate: y}, {rotate: {axis: y, angle: 90 deg}}"), "g.pk", "--device", device);

        assertThat(rows("g.pk")).hasSize(30).last().isEqualTo(new double[] {100, 270});
        assertThat(after("10 us, infidelity", out)).isLessThan(1e-20);
    }

    @Test
    void shouldTurnAnOffsetIntoARisingPhaseTakenAtTheMiddleOfEachRow() throws IOException {
        exported(steps("{pulse: {duration: 4 us, offset: 100 kHz}}"), "g.pk", "--raster", "1us");

        assertThat(rows("g.pk").stream().map(row -> row[1])).containsExactly(18.0, 54.0, 90.0, 126.0);
    }

    @Test
    void shouldReportAGateAgainstItsOwnPhaseAndFrame() throws IOException {
        String out = exported(steps("{virtual_z: 33 deg}, {gate: h, phase: 71 deg}"), "g.pk", "--step", 1);

        Su2 turn = Su2.rotationZ(Math.toRadians(71 - 33));
        double infidelity = bruker("g.pk", after("duration to enter:", out) * 1e-6)
                .infidelity(turn.times(Gate.H.su2()).times(turn.inverse()));
        assertThat(infidelity).isLessThan(1e-10);
        assertReported(out, infidelity);
    }

    @Test
    @Tag("samples")
    void shouldKeepThePointsOfAnImportedShape() throws IOException {
        Path q5 = Samples.file("bruker/q5_1000.pk");
        Files.copy(q5, folder.resolve("q5"));

        exported(steps("{shape: {file: q5, duration: 300 us}}"), "g.pk");

        List<double[]> before = rows("q5");
        List<double[]> after = rows("g.pk");
        assertThat(after).hasSize(1000);
        for (int row = 0; row < after.size(); row++) {
            assertThat(after.get(row)).containsExactly(before.get(row), within(2e-5));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {gate: x}, {acquire: 1 ms}  | step 1: a Bruker shape cannot hold an acquire window; export the pulses one by one with --step
            {reset: 1 us}, {gate: x}    | step 0: a Bruker shape cannot hold a reset; export the pulses one by one with --step
            {gate: x}, {measure: 1 us}  | step 1: a Bruker shape cannot hold a measurement; export the pulses one by one with --step
            {gate: x, markers: pump}    | step 0: a Bruker shape cannot hold the marker 'pump'
            {delay: 1 ms}               | the sequence has no RF, so there is no shape
            {gate: x}, {delay: 200.0001 ms} | the sequence does not fit: it needs 2000201 rows, and the limit is 1000000; choose a coarser --raster or a lower --sample-rate, or one --step
            """)
    void shouldRefuseWhatAShapeCannotHold(String steps, String message) throws IOException {
        assertRefused(export(steps(steps), "g.pk"), 3, message);
    }

    @Test
    void shouldRefuseAnAmplitudeTable() throws IOException {
        Path device = Files.writeString(
                folder.resolve("d.yaml"), "base: ideal\namplitude_table: [{amplitude: 1, rabi: 30 kHz}]");

        assertRefused(
                export(steps("{gate: x}"), "g.RF", "--device", device),
                3,
                "a Varian shape cannot hold the amplitude_table of d: it states fields, which the console makes linear;"
                        + " give a --device without one");
    }

    @ParameterizedTest
    @CsvSource({"g.pk, '##TITLE= '", "g.RF, '# Sequence: '", "g.seq, 'Name '"})
    void shouldKeepANameWithinItsOwnLine(String file, String label) throws IOException {
        exported(sequence(DRIVE + "name: \"a\\n##END=\\r0 0 $$ [RF] é\"\nsteps: [{gate: x}]"), file);

        assertThat(lines(file)).contains(label + "a __END= 0 0 __ _RF_ _");
    }

    private Envelope bruker(String file, double seconds) throws IOException {
        List<double[]> rows = rows(file);
        assertThat(lines(file)).contains("##NPOINTS= " + rows.size()).endsWith("##END=");
        Envelope envelope = new Envelope();
        rows.forEach(row -> envelope.add(seconds / rows.size(), RABI_HZ * row[0] / 100, Math.toRadians(row[1])));
        return envelope;
    }

    private List<double[]> rows(String file) throws IOException {
        return lines(file).stream()
                .filter(line -> !line.startsWith("#") && !line.isBlank())
                .map(line -> Arrays.stream(line.strip().split("[, ]+", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
