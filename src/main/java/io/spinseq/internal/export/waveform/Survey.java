package io.spinseq.internal.export.waveform;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.sequence.Step;
import io.spinseq.internal.text.Show;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.util.ArithmeticUtils;

/** What a clip holds, found by playing it once, so that it can be refused before anything is written. */
public final class Survey {
    /** What a clip may hold besides RF, delays and markers. */
    public enum Feature {
        TRIGGER("a wait for a trigger", Step.Trigger.class),
        ACQUIRE("an acquire window", Step.Acquire.class),
        RESET("a reset", Step.Reset.class),
        MEASURE("a measurement", Step.Measure.class);

        private final String noun;
        private final Class<? extends Step> kind;

        Feature(String noun, Class<? extends Step> kind) {
            this.noun = noun;
            this.kind = kind;
        }

        private boolean isIn(Step step) {
            return step instanceof Step.Repeat loop
                    ? loop.count() > 0 && loop.steps().stream().anyMatch(this::isIn)
                    : kind.isInstance(step);
        }
    }

    private final Clip clip;
    private final long mostPieces;
    private final SortedMap<Integer, Integer> firstStepOfLine = new TreeMap<>();
    private int seenLines;
    private long ticks;
    private long pieces;
    private long commonTicks;
    private boolean anyRf;
    private double widestOffsetHz;

    private Survey(Clip clip, long mostPieces) {
        this.clip = clip;
        this.mostPieces = mostPieces;
    }

    /**
     * Plays a clip through.
     *
     * @throws CannotMeetException if it takes no time, or as soon as {@link Clip#hold} would make too many pieces of it
     */
    public static Survey of(Clip clip, long mostPieces) {
        Survey survey = new Survey(clip, mostPieces);
        clip.playInto(survey::add);
        if (survey.ticks == 0) {
            throw new CannotMeetException(clip.name() + " takes no time, so there is no waveform");
        }
        return survey;
    }

    public long ticks() {
        return ticks;
    }

    /** Returns the greatest common divisor of the lengths of its pieces. */
    public long commonTicks() {
        return commonTicks;
    }

    public boolean anyRf() {
        return anyRf;
    }

    /** Returns the largest frequency offset at the spins, either way. */
    public double widestOffsetHz() {
        return widestOffsetHz;
    }

    /** Returns the numbers of the TTL lines that are ever high, in rising order. */
    public List<Integer> lines() {
        return List.copyOf(firstStepOfLine.keySet());
    }

    /** Returns the name of one of {@link #lines}, which may be any of the user's text. */
    public String lineName(int line) {
        return clip.compiled().lines().getOrDefault(line, "line " + line);
    }

    /** Refuses these features; the message is {@code cannot}, then the feature, then {@code advice}. */
    public void refuse(String cannot, String advice, Feature... features) {
        List<Step> steps = clip.compiled().sequence().steps();
        for (int step = 0; step < steps.size(); step++) {
            for (Feature feature : features) {
                if (clip.has(step) && feature.isIn(steps.get(step))) {
                    throw clip.refusal(step, cannot + " " + feature.noun + advice);
                }
            }
        }
    }

    /** Refuses more than {@code most} TTL lines, with a message made as by {@link #refuse}. */
    public void refuseLines(String cannot, String advice, int most) {
        if (firstStepOfLine.size() > most) {
            int line = lines().get(most);
            throw clip.refusal(
                    Objects.requireNonNull(firstStepOfLine.get(line)),
                    cannot + " the marker '" + Show.text(Mistakes.brief(lineName(line))) + "'" + advice);
        }
    }

    private void add(Played segment) {
        boolean steady = segment.offset() == 0;
        ticks += segment.ticks();
        pieces += steady ? 1 : segment.ticks();
        if (pieces > mostPieces) {
            throw clip.tooLarge("more segments", mostPieces);
        }
        commonTicks = steady ? ArithmeticUtils.gcd(commonTicks, segment.ticks()) : 1;
        anyRf |= segment.amplitude() != 0;
        widestOffsetHz =
                Math.max(widestOffsetHz, Math.abs(clip.compiled().device().offsetHz(segment.offset())));
        for (int fresh = segment.markers() & ~seenLines; fresh != 0; fresh &= fresh - 1) {
            firstStepOfLine.put(Integer.numberOfTrailingZeros(fresh), segment.step());
        }
        seenLines |= segment.markers();
    }
}
