package io.spinseq.internal.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import io.spinseq.internal.export.waveform.Renderer;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.text.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a SigMF recording: 32-bit floats in one file, and what they mean in another. */
final class SigmfEncoder extends SampleEncoder {
    static final String EXTENSION = ".sigmf";
    static final String META = EXTENSION + "-meta";
    static final String DATA = EXTENSION + "-data";

    private static final Pattern ENDING = Pattern.compile("\\.sigmf(-meta|-data)?$", Pattern.CASE_INSENSITIVE);
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();

    SigmfEncoder() {
        super("a SigMF recording", 24);
    }

    /** Returns a sink that writes {@code cf32_le} or {@code rf32_le}. */
    static Renderer.Sink floats(Signal signal, OutputStream out) {
        int channels = signal.channels();
        ByteBuffer bytes =
                ByteBuffer.allocate(Renderer.BLOCK * channels * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        float[] values = new float[Renderer.BLOCK * channels];
        return (re, im, lines, count) -> {
            for (int channel = 0; channel < channels; channel++) {
                double[] samples = channel == 0 ? re : im;
                for (int n = 0; n < count; n++) {
                    values[n * channels + channel] = (float) samples[n];
                }
            }
            bytes.asFloatBuffer().put(values, 0, count * channels);
            out.write(bytes.array(), 0, count * channels * Float.BYTES);
        };
    }

    @Override
    double stored(double sample) {
        return (float) sample;
    }

    @Override
    public List<Path> write(Waveform waveform, Path file) {
        String stem = ENDING.matcher(file.toString()).replaceFirst("");
        Path meta = file.getFileSystem().getPath(stem + META);
        Path data = file.getFileSystem().getPath(stem + DATA);
        List<SigmfAnnotations.Span> spans = SigmfAnnotations.of(waveform);
        // One inside the other, so that neither replaces an older file until both are whole.
        AtomicFile.write(data, out -> {
            MessageDigest digest = Digests.of("SHA-512");
            waveform.render(floats(waveform.sampling().signal(), new DigestOutputStream(out, digest)));
            out.flush();
            String hash = HexFormat.of().formatHex(digest.digest());
            Encoder.writeText(meta, text -> writeMeta(waveform, hash, spans, text));
        });
        return List.of(meta, data);
    }

    private static void writeMeta(Waveform waveform, String hash, List<SigmfAnnotations.Span> spans, Writer out)
            throws IOException {
        Sampling sampling = waveform.sampling();
        boolean baseband = sampling.signal() == Signal.IQ;
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
            json.writeStartObject();
            json.writeObjectFieldStart("global");
            json.writeStringField("core:datatype", baseband ? "cf32_le" : "rf32_le");
            json.writeStringField("core:version", "1.2.5");
            json.writeNumberField("core:sample_rate", sampling.rateHz());
            json.writeStringField("core:sha512", hash);
            json.writeStringField("core:recorder", "spinseq");
            json.writeStringField(
                    "core:description", waveform.clip().compiled().sequence().name() + "; " + fullScale(sampling));
            json.writeEndObject();
            json.writeArrayFieldStart("captures");
            json.writeStartObject();
            json.writeNumberField("core:sample_start", 0);
            json.writeNumberField(
                    "core:frequency",
                    baseband
                            ? Sampling.outputHz(
                                    sampling.device().path(), sampling.drive().carrierHz())
                            : 0);
            json.writeEndObject();
            json.writeEndArray();
            json.writeArrayFieldStart("annotations");
            for (SigmfAnnotations.Span span : spans) {
                json.writeStartObject();
                json.writeNumberField("core:sample_start", span.start());
                json.writeNumberField("core:sample_count", span.count());
                json.writeStringField("core:label", span.label());
                json.writeStringField("core:comment", span.comment());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }
}
