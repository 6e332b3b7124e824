package io.spinseq.internal.compiler;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.input.Origin;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.text.Show;
import org.jspecify.annotations.Nullable;

/**
 * Where a stretch of a program comes from.
 *
 * @param step the top-level step
 * @param label as the timeline shows it
 * @param askedSeconds the length that was written, if any
 */
record Place(
        Origin origin, int step, String label, @Nullable Double askedSeconds) {
    Place(Origin origin, int step, String label) {
        this(origin, step, label, null);
    }

    /** Returns the place of a top-level step, or with no step that of the drive. */
    static Place ofStep(Sequence sequence, int step) {
        return new Place(
                step == Op.NO_STEP
                        ? sequence.drive().origin()
                        : sequence.steps().get(step).origin(),
                step,
                "");
    }

    /** Returns a sentence about this place, led by its position in the file. */
    String say(String what) {
        String named = label.isEmpty() ? "" : " (" + Show.text(label) + ")";
        return origin + ": " + (step == Op.NO_STEP ? "" : "step " + step + named + ": ") + what;
    }

    CannotMeetException refuse(String cause) {
        return new CannotMeetException(say(cause));
    }
}
