package io.spinseq.internal.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.SingleSpinCoordinates;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Su2;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** What {@code solve --json} prints. */
final class SolveJson {
    private SolveJson() {}

    static void write(SolveReport report, PrintWriter out) {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).useDefaultPrettyPrinter();
            json.writeStartObject();
            writeRequest(report, json);
            writePulse(report, json);
            writeBounds(report, json);
            Robustness box = report.request().robustness();
            if (box != null) {
                writeComparison(box, report.rivals(), json);
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.println();
    }

    private static void writeRequest(SolveReport report, JsonGenerator json) throws IOException {
        Su2 gate = report.target().gate();
        json.writeFieldName("su2");
        json.writeArray(new double[] {gate.w() + 0.0, gate.x() + 0.0, gate.y() + 0.0, gate.z() + 0.0}, 0, 4);
        json.writeStringField("sign", SolveReport.lowerCase(report.target().sign()));
        json.writeNumberField("rabi_hz", report.rabiHz());
        json.writeNumberField("detuning_hz", report.target().spin().detuningHz());
        json.writeStringField("method", SolveReport.lowerCase(report.request().method()));
        json.writeStringField("device", report.device());
    }

    private static void writePulse(SolveReport report, JsonGenerator json) throws IOException {
        List<Segment> segments = report.segments();
        json.writeNumberField("duration_s", report.solution().schedule().seconds());
        if (segments.size() <= 1) {
            writeRf(segments.isEmpty() ? new Segment(0, 0, 0, 0) : segments.get(0), json);
        }
        json.writeNumberField("infidelity", report.solution().infidelity());
        json.writeStringField("claim", SolveReport.lowerCase(report.solution().claim()));
        json.writeArrayFieldStart("segments");
        for (Segment segment : segments) {
            json.writeStartObject();
            json.writeNumberField("duration_s", segment.seconds());
            writeRf(segment, json);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeRf(Segment segment, JsonGenerator json) throws IOException {
        json.writeNumberField("amplitude", segment.amplitude());
        json.writeNumberField("phase_rad", segment.phaseRad());
        json.writeNumberField("offset_hz", segment.offsetHz());
    }

    private static void writeBounds(SolveReport report, JsonGenerator json) throws IOException {
        SingleSpinCoordinates paper = report.coordinates();
        json.writeNumberField("minimum_s", report.minimumSeconds());
        json.writeNumberField("lower_bound_s", report.solution().lowerBoundSeconds());
        json.writeObjectFieldStart("paper");
        json.writeNumberField("phi0", paper.phi0());
        json.writeNumberField("omega", paper.omega());
        json.writeNumberField("t", paper.t());
        json.writeEndObject();
        json.writeNumberField("euler_s", report.eulerSeconds());
        json.writeNumberField("unconstrained_s", report.unconstrainedSeconds());
    }

    private static void writeComparison(Robustness box, List<SolveReport.Rival> rivals, JsonGenerator json)
            throws IOException {
        json.writeObjectFieldStart("robust");
        json.writeNumberField("amplitude", box.amplitude());
        json.writeNumberField("detuning_hz", box.detuningHz());
        json.writeNumberField("infidelity", box.infidelity());
        json.writeEndObject();
        json.writeArrayFieldStart("comparison");
        for (SolveReport.Rival rival : rivals) {
            json.writeStartObject();
            json.writeStringField("pulse", rival.name());
            if (rival.refusal() == null) {
                json.writeNumberField("duration_s", rival.seconds());
                json.writeNumberField("worst_infidelity", rival.worst());
            } else {
                json.writeStringField("refusal", rival.refusal());
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
