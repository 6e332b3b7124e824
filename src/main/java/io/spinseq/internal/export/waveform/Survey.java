package io.spinseq.internal.export.waveform;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** What a clip holds, found by playing it once, so that it can be refused before anything is written. */
public final class Survey {
    /** What a clip may hold besides RF, delays and markers. */
    public enum Feature {
        TRIGGER("a wait for a trigger"),
        ACQUIRE("an acquire window"),
        RESET("a reset"),
        MEASURE("a measurement");

        private final String noun;

        Feature(String noun) {
            this.noun = noun;
        }

        private static @Nullable Feature of(Op op) {
            if (op instanceof Op.AwaitTrigger) {
                return TRIGGER;
            } else if (op instanceof Op.Acquire) {
                return ACQUIRE;
            } else if (op instanceof Op.ResetSpins) {
                return RESET;
            }
            return op instanceof Op.Measure ? MEASURE : null;
        }
    }

    private final Clip clip;
    private final Map<Feature, Integer> firstSteps = new EnumMap<>(Feature.class);
    private final SortedMap<Integer, Integer> firstStepOfLine = new TreeMap<>();
    private long ticks;
    private long pieces;
    private long commonTicks;
    private boolean anyRf;
    private double widestOffsetHz;

    private Survey(Clip clip) {
        this.clip = clip;
    }

    /**
     * Plays a clip through.
     *
     * @throws CannotMeetException if it takes no time
     */
    public static Survey of(Clip clip) {
        Survey survey = new Survey(clip);
        clip.playInto(survey.new Listener());
        if (survey.ticks == 0) {
            throw new CannotMeetException(clip.name() + " takes no time, so there is no waveform");
        }
        return survey;
    }

    public long ticks() {
        return ticks;
    }

    /** Returns how many pieces {@link Clip#hold} makes of it. */
    public long pieces() {
        return pieces;
    }

    /** Returns the greatest common divisor of those pieces' lengths. */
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
        for (Feature feature : features) {
            Integer step = firstSteps.get(feature);
            if (step != null) {
                throw clip.refusal(step, cannot + " " + feature.noun + advice);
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

    private final class Listener implements Output {
        private final List<Feature> awaitingStep = new ArrayList<>();
        private int seenLines;

        @Override
        public void play(Played segment) {
            boolean steady = segment.offset() == 0;
            ticks += segment.ticks();
            pieces += steady ? 1 : segment.ticks();
            commonTicks = steady ? ArithmeticUtils.gcd(commonTicks, segment.ticks()) : 1;
            anyRf |= segment.amplitude() != 0;
            widestOffsetHz =
                    Math.max(widestOffsetHz, Math.abs(clip.compiled().device().offsetHz(segment.offset())));
            for (int fresh = segment.markers() & ~seenLines; fresh != 0; fresh &= fresh - 1) {
                firstStepOfLine.put(Integer.numberOfTrailingZeros(fresh), segment.step());
            }
            seenLines |= segment.markers();
            for (Feature feature : awaitingStep) {
                firstSteps.put(feature, segment.step());
            }
            awaitingStep.clear();
        }

        @Override
        public void cue(Op op, long frame) {
            Feature feature = Feature.of(op);
            // A reset or a measurement may have no segment of its own to tell its step.
            if (feature != null
                    && firstSteps.putIfAbsent(feature, Op.NO_STEP) == null
                    && (feature == Feature.TRIGGER || feature == Feature.ACQUIRE)) {
                awaitingStep.add(feature);
            }
        }
    }
}
