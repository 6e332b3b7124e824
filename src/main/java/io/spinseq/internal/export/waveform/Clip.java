package io.spinseq.internal.export.waveform;

import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.compiler.Entry;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.sequence.Step;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The part of a compiled program that goes to a file or an AWG, with its time counted from its own start. */
public final class Clip {
    private final Compiled compiled;
    private final Program program;
    private final @Nullable Integer step;

    private Clip(Compiled compiled, Program program, @Nullable Integer step) {
        this.compiled = compiled;
        this.program = program;
        this.step = step;
    }

    /** Returns all the scans. */
    public static Clip run(Compiled compiled) {
        return new Clip(compiled, compiled.program(), null);
    }

    /** Returns the first shot, or one of its top-level steps as it is played there. */
    public static Clip shot(Compiled compiled, @Nullable Integer step) {
        int steps = compiled.sequence().steps().size();
        if (step != null && (step < 0 || step >= steps)) {
            throw new InvalidInputException("there is no step " + step + ": the sequence has "
                    + (steps == 0 ? "no steps" : steps == 1 ? "only step 0" : "steps 0 to " + (steps - 1)));
        }
        return new Clip(compiled, step == null ? compiled.firstShot() : Shortcut.to(step, compiled.firstShot()), step);
    }

    public Compiled compiled() {
        return compiled;
    }

    public Hardware hardware() {
        return program.hardware();
    }

    /** Returns its lines of the timeline. */
    public List<Entry> timeline() {
        return compiled.timeline().stream().filter(entry -> has(entry.step())).toList();
    }

    /** Returns the tick of the shot at which it starts. */
    public long firstTick() {
        List<Entry> timeline = timeline();
        return step == null || timeline.isEmpty() ? 0 : ticks(timeline.get(0).startSeconds());
    }

    /** Returns what the frame changes before it add to its phases, from -180 to 180 degrees. */
    public double inheritedDegrees() {
        return step == null ? 0 : Math.scalb((double) Shortcut.frameAt(step, program), -Long.SIZE) * 360;
    }

    /** Returns its length without playing it, to within a tick. */
    public long roughTicks() {
        return step == null
                ? program.ticks()
                : ticks(timeline().stream()
                        .filter(entry -> entry.depth() == 0)
                        .mapToDouble(Entry::seconds)
                        .sum());
    }

    /** Returns how many segments are played to make it, without playing them. */
    public double segments() {
        return program.segments();
    }

    /** Returns the number of ticks nearest to a time. */
    public long ticks(double seconds) {
        return Math.round(seconds / hardware().tick().seconds());
    }

    /** Returns the refusal of something that belongs to a top-level step, or to {@link Op#NO_STEP}. */
    public CannotMeetException refusal(int atStep, String problem) {
        List<Step> steps = compiled.sequence().steps();
        return new CannotMeetException(
                atStep == Op.NO_STEP ? problem : steps.get(atStep).origin() + ": step " + atStep + ": " + problem);
    }

    /** Returns the refusal of a clip that needs more of something than a file holds. */
    public CannotMeetException tooLarge(String needs, long most) {
        return new CannotMeetException(name() + " does not fit: it needs " + needs + ", and the limit is " + most
                + "; choose a coarser --raster or a lower --sample-rate, or one --step");
    }

    /** Returns how a message names it. */
    public String name() {
        return step == null ? "the sequence" : "step " + step;
    }

    /** Plays it into {@code output}. Of one step's cues, only those that open a receiver window are passed on. */
    public void playInto(Output output) {
        program.playInto(step == null ? output : new Window(output));
    }

    /** Plays a segment as pieces of constant phase: one with an offset becomes a piece for each tick. */
    public void hold(Played segment, Consumer<Played> pieces) {
        if (segment.offset() == 0) {
            pieces.accept(segment);
            return;
        }
        long advance = hardware().lead(segment.offset(), 1);
        for (long k = 0; k < segment.ticks(); k++) {
            long phase = segment.phase() + advance * k + (advance >> 1);
            pieces.accept(new Played(
                    segment.startTick() + k, 1, segment.amplitude(), phase, 0, segment.markers(), segment.step()));
        }
    }

    boolean has(int atStep) {
        return step == null || step == atStep;
    }

    /** Passes on the clip's own segments. A cue belongs to the step of the segment after it. */
    private final class Window implements Output {
        private final Output output;
        private long now;
        private @Nullable Op waiting;
        private long waitingFrame;

        Window(Output output) {
            this.output = output;
        }

        @Override
        public void play(Played at) {
            if (has(at.step())) {
                if (waiting != null) {
                    output.cue(waiting, waitingFrame);
                }
                output.play(
                        new Played(now, at.ticks(), at.amplitude(), at.phase(), at.offset(), at.markers(), at.step()));
                now += at.ticks();
            }
            waiting = null;
        }

        @Override
        public void cue(Op op, long frame) {
            if (op instanceof Op.Acquire) {
                waiting = op;
                waitingFrame = frame;
            }
        }
    }
}
