package io.spinseq.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.compiler.Entry;
import io.spinseq.internal.compiler.Margin;
import io.spinseq.internal.run.Job;
import io.spinseq.solver.TwoSpinCoordinates;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What {@code check --json} prints. */
final class CheckJson {
    private final JsonGenerator json;

    private CheckJson(JsonGenerator json) {
        this.json = json;
    }

    static void write(Compiled compiled, int points, Job.Checked checked, PrintWriter out) {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            new CheckJson(json.useDefaultPrettyPrinter()).document(compiled, points, checked);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.println();
    }

    private void document(Compiled compiled, int points, Job.Checked checked) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", compiled.sequence().name());
        json.writeStringField("device", compiled.device().name());
        json.writeNumberField("carrier_hz", compiled.carrierHz());
        json.writeNumberField("points", points);
        json.writeNumberField("duration_s", compiled.shotSeconds());
        json.writeNumberField("total_s", checked.seconds());
        json.writeArrayFieldStart("timeline");
        for (Entry entry : compiled.timeline()) {
            entry(entry);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("margins");
        for (Margin margin : checked.margins()) {
            json.writeStartObject();
            json.writeStringField("name", margin.name());
            json.writeNumberField("used", margin.used());
            json.writeNumberField("limit", margin.limit());
            json.writeStringField("unit", margin.unit());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void entry(Entry entry) throws IOException {
        json.writeStartObject();
        json.writeNumberField("step", entry.step());
        json.writeNumberField("depth", entry.depth());
        json.writeStringField("label", entry.label());
        json.writeNumberField("start_s", entry.startSeconds());
        json.writeNumberField("duration_s", entry.seconds());
        json.writeNumberField("passes", entry.passes());
        optional("asked_s", entry.askedSeconds());
        Entry.GateResult gate = entry.gate();
        if (gate != null) {
            json.writeNumberField("infidelity", gate.infidelity());
            optional("euler_s", gate.eulerSeconds());
            json.writeNumberField("lower_bound_s", gate.solution().lowerBoundSeconds());
            json.writeStringField("claim", gate.solution().claim().name().toLowerCase(Locale.ROOT));
            TwoSpinCoordinates pair = gate.solution().coordinates();
            if (pair != null) {
                json.writeObjectFieldStart("coordinates");
                json.writeNumberField("phi0", pair.phi0());
                json.writeNumberField("slope0", pair.slope0());
                json.writeNumberField("curvature0", pair.curvature0());
                json.writeNumberField("a", pair.a());
                json.writeNumberField("b", pair.b());
                json.writeNumberField("t", pair.t());
                json.writeEndObject();
            }
        }
        json.writeEndObject();
    }

    private void optional(String name, @Nullable Double value) throws IOException {
        if (value != null) {
            json.writeNumberField(name, value);
        }
    }
}
