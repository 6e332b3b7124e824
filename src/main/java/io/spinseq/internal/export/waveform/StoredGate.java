package io.spinseq.internal.export.waveform;

import io.spinseq.internal.compiler.Entry;
import io.spinseq.internal.device.RfPath;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.solver.ErrorBox;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Robustness;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A gate as it stands in a file or in an AWG's memory.
 *
 * @param entry its line of the timeline
 * @param infidelity of its first pass, at worst over its spins and its box
 */
public record StoredGate(Entry entry, double infidelity) {
    private static final int MOST_LISTED = 40;

    /** Returns the gates of a clip that is stored without rounding. */
    public static List<StoredGate> asCompiled(Clip clip) {
        return gateEntries(clip).stream()
                .map(entry -> new StoredGate(entry, gate(entry).infidelity()))
                .toList();
    }

    /** Works out the gates of a clip from what {@code storage} keeps of them. */
    public static List<StoredGate> measure(Clip clip, Storage storage) {
        Meter meter = new Meter(clip, storage);
        clip.playInto(meter);
        meter.finishBefore(Long.MAX_VALUE);
        return meter.gates;
    }

    /** Returns a line for each gate or, of many, for the worst. */
    public static List<String> describe(List<StoredGate> gates) {
        if (gates.size() <= MOST_LISTED) {
            return gates.stream().map(StoredGate::toString).toList();
        }
        return List.of("the worst of " + gates.size() + " gates is "
                + Collections.max(gates, Comparator.comparingDouble(StoredGate::infidelity)));
    }

    /** Returns whether it was solved to a tolerance and, with that divided by {@code tightening}, misses it. */
    boolean misses(double tightening) {
        Robustness box = gate(entry).request().robustness();
        return box != null
                && gate(entry).infidelity() <= box.infidelity()
                && infidelity > box.infidelity() / tightening;
    }

    @Override
    public String toString() {
        return "step " + entry.step() + ", " + Show.text(entry.label()) + ": " + Show.seconds(entry.seconds())
                + ", infidelity " + Show.infidelity(infidelity);
    }

    private static List<Entry> gateEntries(Clip clip) {
        return clip.timeline().stream()
                .filter(entry -> entry.gate() != null && entry.passes() > 0)
                .toList();
    }

    private static Entry.GateResult gate(Entry entry) {
        return Objects.requireNonNull(entry.gate());
    }

    /** Gathers each gate's pieces as they go by. */
    private static final class Meter implements Output {
        private record Pulse(GateRequest request, Schedule schedule) {}

        private final Clip clip;
        private final Storage storage;
        private final List<Entry> entries;
        private final long firstTick;
        private final List<StoredGate> gates = new ArrayList<>();
        private final List<Segment> segments = new ArrayList<>();
        private final Map<Pulse, Double> boxes = new HashMap<>();

        Meter(Clip clip, Storage storage) {
            this.clip = clip;
            this.storage = storage;
            entries = gateEntries(clip);
            firstTick = clip.firstTick();
        }

        @Override
        public void play(Played segment) {
            finishBefore(segment.startTick());
            if (gates.size() < entries.size() && segment.startTick() >= start(entries.get(gates.size()))) {
                clip.hold(segment, this::add);
            }
        }

        void finishBefore(long tick) {
            while (gates.size() < entries.size()) {
                Entry entry = entries.get(gates.size());
                if (start(entry) + clip.ticks(entry.seconds()) > tick) {
                    return;
                }
                gates.add(new StoredGate(entry, worst(gate(entry).request(), new Schedule(segments))));
                segments.clear();
            }
        }

        private double worst(GateRequest request, Schedule schedule) {
            return request.robustness() == null
                    ? request.infidelity(schedule)
                    : boxes.computeIfAbsent(new Pulse(request, schedule), pulse -> ErrorBox.worst(request, schedule));
        }

        private void add(Played piece) {
            Entry.GateResult gate = gate(entries.get(gates.size()));
            RfPath path = clip.compiled().device().path();
            Storage.Held held = storage.held(piece);
            double rabiHz = clip.compiled().sequence().drive().rabiHz() * path.field(held.amplitude());
            segments.add(new Segment(
                    clip.hardware().tick().seconds(piece.ticks()),
                    rabiHz / gate.request().rabiHz(),
                    path.gain() * held.phaseRad() - gate.shiftRad(),
                    0));
        }

        private long start(Entry entry) {
            return clip.ticks(entry.startSeconds()) - firstTick;
        }
    }
}
