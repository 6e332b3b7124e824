package io.spinseq.internal.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.spinseq.result.Counts;
import io.spinseq.result.LinkStats;
import io.spinseq.result.ParameterValue;
import io.spinseq.result.PointResult;
import io.spinseq.result.Shot;
import io.spinseq.result.Signal;
import io.spinseq.result.SpinState;
import io.spinseq.spin.BlochVector;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Results as one JSON object, with a line for each shot. */
final class JsonFormat implements Format {
    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .rootValueSeparator("")
            .build();

    private final RunInfo run;
    private String separator = "\n";

    JsonFormat(RunInfo run) {
        this.run = run;
    }

    @Override
    public void header(Writer out, List<ParameterValue> parameters) throws IOException {
        String units = parameters.stream()
                .map(parameter -> quoted(parameter.name()) + ":" + quoted(parameter.unit()))
                .collect(Collectors.joining(",", "{", "}"));
        out.write("{\"version\":" + VERSION + ",\"name\":" + quoted(run.name()) + ",\"device\":" + quoted(run.device())
                + ",\"predicted\":" + run.predicted() + ",\"points\":" + run.points() + ",\"units\":" + units
                + ",\"shots\":[");
    }

    @Override
    public void point(Writer out, PointResult point) throws IOException {
        try (JsonGenerator json = JSON.createGenerator(out)) {
            int left = point.shots().size();
            for (Shot shot : point.shots()) {
                json.writeRaw(separator);
                separator = ",\n";
                json.writeStartObject();
                shot(json, point, shot);
                if (--left == 0 && !point.signals().isEmpty()) {
                    signals(json, point.signals());
                }
                json.writeEndObject();
            }
        }
    }

    @Override
    public String trailer(@Nullable LinkStats link) {
        return link == null
                ? "\n],\"complete\":false}\n"
                : "\n],\"complete\":true,\"link\":{\"frames\":" + link.frames() + ",\"bytes\":" + link.bytes()
                        + ",\"retransmits\":" + link.retransmits() + "}}\n";
    }

    private static void shot(JsonGenerator json, PointResult point, Shot shot) throws IOException {
        json.writeNumberField("point", point.point());
        json.writeObjectFieldStart("parameters");
        for (ParameterValue parameter : point.parameters()) {
            json.writeNumberField(parameter.name(), parameter.value());
        }
        json.writeEndObject();
        json.writeNumberField("scan", shot.scan());
        json.writeNumberField("duration_s", shot.seconds());
        json.writeArrayFieldStart("spins");
        for (SpinState spin : shot.spins()) {
            spin(json, spin);
        }
        json.writeEndArray();
    }

    private static void spin(JsonGenerator json, SpinState spin) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", spin.name());
        json.writeFieldName("bloch");
        BlochVector bloch = spin.bloch();
        json.writeArray(new double[] {bloch.x(), bloch.y(), bloch.z()}, 0, 3);
        Counts counts = spin.counts();
        if (counts != null) {
            json.writeObjectFieldStart("counts");
            json.writeNumberField("0", counts.zeros());
            json.writeNumberField("1", counts.ones());
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void signals(JsonGenerator json, List<Signal> signals) throws IOException {
        json.writeArrayFieldStart("signals");
        for (Signal signal : signals) {
            json.writeStartObject();
            json.writeNumberField("start_s", signal.startSeconds());
            json.writeNumberField("dwell_s", signal.dwellSeconds());
            json.writeArrayFieldStart("real");
            for (int k = 0; k < signal.points(); k++) {
                json.writeNumber(signal.real(k));
            }
            json.writeEndArray();
            json.writeArrayFieldStart("imag");
            for (int k = 0; k < signal.points(); k++) {
                json.writeNumber(signal.imaginary(k));
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
