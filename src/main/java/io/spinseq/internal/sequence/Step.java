package io.spinseq.internal.sequence;

import io.spinseq.internal.input.Origin;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One step of a sequence, with every parameter replaced by its value. Amplitudes are fractions of the full field. */
public sealed interface Step {
    Origin origin();

    /** A step that plays RF. */
    sealed interface Rf extends Step {
        /** Returns what is added to all its phases. */
        PhaseCycle phase();

        /** Returns the markers that are high while it plays. */
        Set<String> markers();
    }

    /**
     * A gate for the solver.
     *
     * @param label how the timeline shows it, as in {@code gate h}
     * @param targets one for each of the sequence's spins, in their order
     * @param seconds the length that it must have, if any
     */
    record Gate(
            Origin origin,
            String label,
            List<Target> targets,
            Method method,
            @Nullable Robustness robustness,
            @Nullable Double seconds,
            PhaseCycle phase,
            Set<String> markers)
            implements Rf {}

    /** A rectangular pulse, played as written. */
    record Pulse(
            Origin origin, double seconds, double amplitude, double offsetHz, PhaseCycle phase, Set<String> markers)
            implements Rf {}

    /**
     * A pulse from a shape file.
     *
     * @param intended the gate that it is meant to make on each spin, or empty
     * @param band the box over which to hold it against that gate, if any; its tolerance is not enforced
     */
    record Shape(
            Origin origin,
            String label,
            Schedule waveform,
            List<Target> intended,
            @Nullable Robustness band,
            PhaseCycle phase,
            Set<String> markers)
            implements Rf {}

    /** A time without RF. */
    record Delay(Origin origin, double seconds, Set<String> markers) implements Step {}

    /** The delay that puts the centres of the RF steps before and after it {@code seconds} apart. */
    record Spacing(Origin origin, double seconds, Set<String> markers) implements Step {}

    /** A receiver window of {@code points} samples. */
    record Acquire(Origin origin, double seconds, int points, PhaseCycle phase, Set<String> markers) implements Step {}

    /** A wait for the external trigger. */
    record Trigger(Origin origin, double timeoutSeconds, Set<String> markers) implements Step {}

    /** A rotation about z made by turning the frame, which takes no time. */
    record VirtualZ(Origin origin, double angleRad) implements Step {}

    /** Keeps the gates around it from being merged. */
    record Barrier(Origin origin) implements Step {}

    /** OpenQASM's reset: the marker {@code reset} where the profile has one, and spins back at +z. */
    record Reset(Origin origin, double seconds) implements Step {}

    /** OpenQASM's measure: the marker {@code measure} where the profile has one. */
    record Measure(Origin origin, double seconds) implements Step {}

    /** Steps played {@code count} times, which may be 0. A named block is a repeat with a count of 1. */
    record Repeat(Origin origin, String label, long count, List<Step> steps) implements Step {}

    /**
     * A decoupling train that lasts {@code pulses × spacingSeconds}, with half a spacing before the first pulse's
     * centre and after the last one's; Uhrig's train spreads its pulses over the same time.
     *
     * @param pulses how many π pulses, a multiple of the train's {@link Train#period}
     * @param pi a π pulse about x, to which the train adds its phases
     */
    record Decouple(Origin origin, Train train, long pulses, double spacingSeconds, Rf pi) implements Step {}
}
