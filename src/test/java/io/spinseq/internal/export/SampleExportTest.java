package io.spinseq.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.spinseq.spin.Gate;
import io.spinseq.testing.CliRun;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleExportTest extends Exports {
    private record Recording(double rateHz, List<double[]> channels) {
        Envelope envelope() {
            return Envelope.ofIq(channels.get(0), channels.get(1), rateHz, RABI_HZ);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "g.csv, 10MHz, 1e-15",
        "g.csv, 500kHz, 1e-15",
        "g.sigmf-meta, 61.44MSa/s, 1e-13",
        "g.wav, 10MHz, 1e-9",
        "g.wav, 192kHz, 1e-8"
    })
    void shouldMakeTheGateFromBasebandSamplesAtAnyRate(String file, String rate, double tolerance) throws Exception {
        String out = exported(steps("{gate: h}"), file, "--sample-rate", rate);

        double infidelity = read(file).envelope().infidelity(Gate.H.su2());
        assertThat(infidelity).isLessThan(tolerance);
        assertReported(out, infidelity);
    }

    @ParameterizedTest
    @ValueSource(strings = {"g.csv", "g.sigmf-meta", "g.wav"})
    void shouldMakeTheGatesFromRealRf(String file) throws Exception {
        exported(steps("{gate: h}, {delay: 1.37 us}, {gate: t}"), file, "--signal", "rf");

        Recording rf = read(file);
        assertThat(rf.channels).hasSize(1);
        assertThat(Envelope.ofRf(rf.channels.get(0), rf.rateHz, 10e6, RABI_HZ)
                        .infidelity(Gate.T.su2().times(Gate.H.su2())))
                .isLessThan(1e-5);
    }

    @Test
    void shouldPutOutTheFrequencyAndSenseThatALocalOscillatorNeeds() throws Exception {
        Path device = Files.writeString(
                folder.resolve("d.yaml"), "base: ideal\nlocal_oscillator: 11 MHz\nphase_sense: inverted");

        exported(steps("{pulse: {duration: 2 us, phase: 30 deg}}"), "g.csv", "--signal", "rf", "--device", device);

        assertThat(read("g.csv").channels.get(0))
                .containsExactly(
                        IntStream.range(0, 20)
                                .mapToDouble(n -> Math.cos(2 * Math.PI * n / 10 - Math.PI / 6))
                                .toArray(),
                        within(1e-8));
    }

    @Test
    void shouldMeetARobustGatesToleranceInSixteenBits() throws Exception {
        String out = exported(steps("{gate: x, robust: {amplitude: 5 %, infidelity: 1e-5}}"), "g.wav");

        Envelope envelope = read("g.wav").envelope();
        double worst = IntStream.rangeClosed(-100, 100)
                .mapToDouble(k -> envelope.infidelity(Gate.X.su2(), 1 + 0.0005 * k, 0))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThanOrEqualTo(1e-5);
        assertReported(out, worst);
    }

    @Test
    void shouldGiveEachMarkerAndTheReceiverAColumnOrAChannel() throws Exception {
        Path sequence = steps("{delay: 1 us, markers: pump}, {pulse: {duration: 2 us, phase: y}}, {acquire: 1 us}");

        exported(sequence, "g.csv", "--raster", "1us");
        String out = exported(sequence, "g.wav", "--raster", "1us");

        assertThat(lines("g.csv"))
                .containsExactly(
                        "time_s,i,q,marker_pump,marker_receiver",
                        "0,0,0,1,0",
                        "1.0E-6,0,1.0,0,0",
                        "2.0E-6,0,1.0,0,0",
                        "3.0E-6,0,0,0,1");
        assertThat(out).contains("channels: I, Q, pump, receiver");
        assertThat(read("g.wav").channels).containsExactlyElementsOf(read("g.csv").channels);
    }

    @Test
    void shouldKeepAMarkersNameAsText() throws IOException {
        exported(steps("{delay: 1 us, markers: ['a,\"b;=1+1']}"), "g.csv");

        assertThat(lines("g.csv").get(0)).isEqualTo("time_s,i,q,\"marker_a,\"\"b;'=1+1\"");
    }

    @Test
    void shouldDescribeARecordingInSigmf() throws IOException {
        exported(
                sequence(DRIVE + "name: 'a \"b\"'\nsteps: [{gate: x}, {repeat: 2, steps: [{delay: 1 us, markers: m},"
                        + " {delay: 2 us}]}]"),
                "g.sigmf");

        JsonNode meta =
                new ObjectMapper().readTree(folder.resolve("g.sigmf-meta").toFile());
        byte[] data = Files.readAllBytes(folder.resolve("g.sigmf-data"));
        assertThat(meta.fieldNames()).toIterable().containsExactly("global", "captures", "annotations");
        assertThat(meta.at("/global/core:sha512").asText())
                .isEqualTo(HexFormat.of().formatHex(Digests.of("SHA-512").digest(data)));
        assertThat(meta.at("/global/core:description").asText()).startsWith("a \"b\";");
        assertThat(meta.at("/captures/0/core:frequency").asDouble()).isEqualTo(10e6);
        assertThat(meta.get("annotations"))
                .map(span -> span.get("core:sample_start") + "+" + span.get("core:sample_count") + " "
                        + span.get("core:comment").asText())
                .containsExactly("0+200 step 0", "200+10 marker", "200+60 step 1", "230+10 marker");
    }

    @ParameterizedTest
    @CsvSource({"g.sigmf-meta, g.sigmf-data", "g.sigmf-data, g.sigmf-meta"})
    void shouldLeaveOneSigmfFileAsItWasIfTheOtherCannotBeWritten(String blocked, String other) throws IOException {
        Files.createDirectory(folder.resolve(blocked));
        Files.writeString(folder.resolve(other), "old");

        CliRun run = export(steps("{gate: x}"), "g", "--format", "sigmf");

        assertThat(run.err().strip()).isEqualTo("cannot write " + folder.resolve(blocked) + ": it is a folder");
        assertThat(folder.resolve(other)).hasContent("old");
        assertThat(files()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {gate: x} | --signal rf --sample-rate 20MHz | 20 MSa/s would alias: the pulses reach 10.025 MHz; give a --sample-rate above 20.05 MSa/s, or use --signal iq with a modulator
            {gate: x} | --sample-rate 48kHz | 48 kSa/s would alias: the pulses reach 25 kHz; give a --sample-rate above 50 kSa/s
            {pulse: {duration: 9 us, offset: -480 kHz}} | --sample-rate 1MHz | 1 MSa/s would alias: the pulses reach 505 kHz; give a --sample-rate above 1.01 MSa/s
            {gate: x} | --raster 3us | a WAV file cannot hold a rate of 333.33333 kSa/s: it must be a whole number, here at most 1073741823
            {delay: 1 s} | --device keysight-33500b | the sequence does not fit: it needs 125000000 samples, and the limit is 1000000; choose a coarser --raster or a lower --sample-rate, or one --step
            {delay: 60 s, markers: m} | --sample-rate 15MHz | the sequence does not fit: it needs 900000000 samples, and the limit is 715827875; choose a coarser --raster or a lower --sample-rate, or one --step
            """)
    void shouldRefuseWhatWouldAliasOrNotFit(String steps, String options, String message) throws IOException {
        assertRefused(export(steps(steps), "g.wav", (Object[]) options.split(" ", -1)), 3, message);
    }

    @Test
    void shouldNotAdviseARateBeyondTheAwg() throws IOException {
        Path sequence = sequence("device: rigol-dg1000z\ndrive: {carrier: 40 MHz, rabi: 25 kHz}\nsteps: [{gate: x}]");

        assertRefused(
                export(sequence, "g.wav", "--signal", "rf"),
                3,
                "50 MSa/s would alias: the pulses reach 40.025 MHz; no rate above 60 MSa/s can be had, so lower the"
                        + " carrier, or use --signal iq with a modulator");
    }

    @Test
    void shouldRefuseRfThatWouldFoldAboutZero() throws IOException {
        assertRefused(
                export(
                        sequence("drive: {carrier: 20 kHz, rabi: 25 kHz}\nsteps: [{gate: x}]"),
                        "g.wav",
                        "--signal",
                        "rf"),
                3,
                "RF at 20 kHz would alias: the pulses reach 25 kHz either side of it, which is past 0 Hz;"
                        + " raise the carrier, or use --signal iq with a modulator");
    }

    private Recording read(String file) throws IOException, UnsupportedAudioFileException {
        if (file.endsWith(".wav")) {
            try (AudioInputStream wav =
                    AudioSystem.getAudioInputStream(folder.resolve(file).toFile())) {
                ShortBuffer codes = littleEndian(wav.readAllBytes()).asShortBuffer();
                assertThat(Files.size(folder.resolve(file))).isEqualTo(44 + 2L * codes.limit());
                return split(
                        wav.getFormat().getSampleRate(),
                        wav.getFormat().getChannels(),
                        IntStream.range(0, codes.limit())
                                .mapToDouble(n -> codes.get(n) / 32767.0)
                                .toArray());
            }
        } else if (file.endsWith(".csv")) {
            List<String> lines = lines(file);
            Recording table = split(
                    0,
                    lines.get(0).split(",", -1).length,
                    lines.stream()
                            .skip(1)
                            .flatMap(line -> List.of(line.split(",", -1)).stream())
                            .mapToDouble(Double::parseDouble)
                            .toArray());
            return new Recording(1 / table.channels.get(0)[1], table.channels.subList(1, table.channels.size()));
        }
        JsonNode global =
                new ObjectMapper().readTree(folder.resolve(file).toFile()).get("global");
        FloatBuffer values = littleEndian(Files.readAllBytes(folder.resolve(file.replace("meta", "data"))))
                .asFloatBuffer();
        return split(
                global.get("core:sample_rate").asDouble(),
                1
                        + List.of("rf32_le", "cf32_le")
                                .indexOf(global.get("core:datatype").asText()),
                IntStream.range(0, values.limit()).mapToDouble(values::get).toArray());
    }

    private static Recording split(double rateHz, int count, double[] interleaved) {
        List<double[]> channels = new ArrayList<>();
        for (int channel = 0; channel < count; channel++) {
            channels.add(IntStream.iterate(channel, n -> n < interleaved.length, n -> n + count)
                    .mapToDouble(n -> interleaved[n])
                    .toArray());
        }
        return new Recording(rateHz, channels);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
