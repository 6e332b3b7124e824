package io.spinseq.internal.device;

import static io.spinseq.internal.input.Dimension.TIME;
import static io.spinseq.internal.input.Range.NOT_NEGATIVE;

import io.spinseq.internal.device.Wiring.Amplifier;
import io.spinseq.internal.device.Wiring.Line;
import io.spinseq.internal.input.Fields;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Range;
import io.spinseq.internal.input.Source;
import io.spinseq.internal.input.Values;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads what a profile says of its TTL lines. */
final class WiringReader {
    private record Use(String purpose, Source source) {}

    private final Values values;
    private final Fields profile;
    private final Map<Integer, Use> used = new HashMap<>();

    WiringReader(Values values, Fields profile) {
        this.values = values;
        this.profile = profile;
    }

    Wiring read() {
        Fields gate = profile.section("amplifier", List.of("line", "lead", "lag"));
        Amplifier amplifier = gate.exists()
                ? new Amplifier(claim(gate.required("line"), "the amplifier"), time(gate, "lead"), time(gate, "lag"))
                : null;
        Fields receiver = profile.section("receiver", List.of("line", "latency", "dead_time"));
        Line receiverLine = null;
        if (receiver.has("line")) {
            receiverLine = new Line(claim(receiver.get("line"), "the receiver"), latency(receiver));
        } else {
            receiver.refuse("latency", "needs a line beside it");
        }
        return new Wiring(
                markers(), profile.flag("any_marker", false), amplifier, receiverLine, time(receiver, "dead_time"));
    }

    private Map<String, Line> markers() {
        Map<String, Line> markers = new LinkedHashMap<>();
        for (Pair pair : values.pairs(profile.get("markers"), "markers")) {
            String purpose = "the marker " + Mistakes.brief(pair.name());
            Node line = pair.value();
            double latency = 0;
            if (line instanceof Mapping) {
                Fields marker = values.fields(line, purpose, List.of("line", "latency"));
                line = marker.required("line");
                latency = latency(marker);
            }
            if (line != null && !isRewired(line)) {
                markers.put(pair.name(), new Line(claim(line, purpose), latency));
            }
        }
        return Collections.unmodifiableMap(markers);
    }

    /** A built-in profile's spare marker gives way when the user wires its line to the amplifier or the receiver. */
    private boolean isRewired(Node line) {
        Use use = used.get(number(line));
        return use != null && !use.source().equals(line.source()) && Profiles.isBuiltIn(line.source());
    }

    private int claim(@Nullable Node line, String purpose) {
        if (line == null) {
            return 0;
        }
        int before = values.mistakes().reports();
        int number = number(line);
        Use other =
                values.mistakes().reports() > before ? null : used.putIfAbsent(number, new Use(purpose, line.source()));
        if (other != null) {
            values.mistakes().add(line, "line", "used for both " + other.purpose() + " and " + purpose);
        }
        return number;
    }

    private int number(Node line) {
        return (int) values.count(line, "line", 0, Wiring.LINES - 1);
    }

    private static double latency(Fields fields) {
        return fields.quantity("latency", TIME, Range.ANY, 0);
    }

    private static double time(Fields fields, String key) {
        return fields.quantity(key, TIME, NOT_NEGATIVE, 0);
    }
}
