package io.spinseq.internal.export;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.compiler.Entry;
import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The annotations of a SigMF recording: each top-level step, and each stretch in which a TTL line is high. */
final class SigmfAnnotations {
    private static final int MOST_STRETCHES = 1_000_000;

    /** A run of samples. */
    record Span(long start, long count, String label, String comment) {}

    private final Waveform waveform;
    private final List<Span> spans = new ArrayList<>();
    private final long[] roseAt = new long[Wiring.LINES];
    private int high;

    private SigmfAnnotations(Waveform waveform) {
        this.waveform = waveform;
    }

    /** Returns the spans in the order of their starts. */
    static List<Span> of(Waveform waveform) {
        SigmfAnnotations found = new SigmfAnnotations(waveform);
        Clip clip = waveform.clip();
        clip.playInto(segment -> found.switchTo(segment.markers(), segment.startTick()));
        found.switchTo(0, waveform.survey().ticks());
        long firstTick = clip.firstTick();
        for (Entry entry : clip.timeline()) {
            long count = clip.ticks(entry.seconds());
            if (entry.depth() == 0 && count > 0) {
                long start = clip.ticks(entry.startSeconds()) - firstTick;
                found.spans.add(new Span(start, count, entry.label(), "step " + entry.step()));
            }
        }
        found.spans.sort(Comparator.comparingLong(Span::start));
        return found.spans;
    }

    private void switchTo(int lines, long tick) {
        for (int changed = lines ^ high; changed != 0; changed &= changed - 1) {
            int line = Integer.numberOfTrailingZeros(changed);
            if ((lines >> line & 1) != 0) {
                roseAt[line] = tick;
            } else if (spans.size() == MOST_STRETCHES) {
                throw new CannotMeetException(
                        waveform.clip().name() + " does not fit: its markers need more than the" + " limit of "
                                + MOST_STRETCHES + " SigMF annotations; export wav, which has a channel for each");
            } else {
                spans.add(new Span(
                        roseAt[line], tick - roseAt[line], waveform.survey().lineName(line), "marker"));
            }
        }
        high = lines;
    }
}
