package io.spinseq.internal.simulator;

import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Sequencer;
import io.spinseq.internal.transport.Checksum;
import io.spinseq.internal.wire.Fault;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Plays one run against the clock, and keeps the safety rules that depend on its code. */
final class Player {
    /** Instructions between looks at the line, so that an abort is heard within a long loop. */
    private static final int SLICE = 2048;

    private final Model model;
    private final Hardware hardware;
    private final Output output;
    private final Interpreter interpreter;
    private final Sequencer sequencer;
    private final Checksum checksum;
    private final double tickSeconds;
    private final long maxPulseTicks;

    private double startedAt;
    private double playedSeconds;
    private long played;
    private long rfTicks;
    private @Nullable Played current;
    private boolean timesOut;

    // With a clock that runs ahead, only the time spent waiting for code counts towards an underrun.
    private boolean starved;
    private double starvedAt;
    private double starvedSeconds;

    private @Nullable Fault ending;

    /** Takes {@code maxPulseTicks} as unsigned, and 0 for no limit. */
    Player(Model model, Hardware hardware, CodeBuffer code, long maxPulseTicks, Output output) {
        this.model = model;
        this.hardware = hardware;
        this.output = output;
        this.maxPulseTicks = maxPulseTicks;
        tickSeconds = hardware.tick().seconds();
        checksum = new Checksum(hardware);
        interpreter = new Interpreter(code, model.capabilities(), hardware, this::execute);
        sequencer = new Sequencer(hardware, new Output() {
            @Override
            public void play(Played segment) {
                current = segment;
            }

            @Override
            public void cue(Op op, long frame) {
                output.cue(op, frame);
            }
        });
    }

    void start(double now) {
        startedAt = now;
    }

    long played() {
        return played;
    }

    int checksum() {
        return checksum.value();
    }

    /** Returns null while the run goes on; then its fault, or {@code FAULT_NONE} if it reached its end. */
    @Nullable
    Fault ending() {
        return ending;
    }

    double nextEvent() {
        if (model.timed()) {
            return startedAt + playedSeconds + (current == null ? 0 : seconds(current.ticks()));
        }
        return starved ? starvedAt + playedSeconds - starvedSeconds : startedAt;
    }

    void codeArrived(double now) {
        if (starved) {
            starved = false;
            starvedSeconds += now - starvedAt;
        }
    }

    void advance(double now) {
        for (int left = SLICE; left > 0 && ending == null && nextEvent() <= now; left--) {
            if (current != null) {
                finishSegment(current);
            } else if (starved) {
                ending = Fault.FAULT_UNDERRUN;
            } else {
                step(now);
            }
        }
    }

    /** Ends the segment under way where it has got to. */
    void cut(double now) {
        if (current != null && model.timed()) {
            long reached = Math.round((now - startedAt - playedSeconds) / tickSeconds);
            if (reached > 0) {
                put(Long.compareUnsigned(reached, current.ticks()) < 0 ? lasting(current, reached) : current);
            }
        }
        current = null;
    }

    private void step(double now) {
        switch (interpreter.step()) {
            case TAKEN -> {}
            case END -> ending = Fault.FAULT_NONE;
            case BAD -> ending = Fault.FAULT_BAD_CODE;
            case INCOMPLETE -> {
                if (model.timed()) {
                    ending = Fault.FAULT_UNDERRUN;
                }
                starved = true;
                starvedAt = now;
            }
        }
    }

    private void execute(Op op) {
        checksum.add(op);
        sequencer.execute(op);
        if (op instanceof Op.AwaitTrigger wait) {
            rfTicks = 0;
            timesOut = !model.triggersCome();
            if (timesOut) {
                long timeout = wait.timeoutTicks() < 0 ? Long.MAX_VALUE : wait.timeoutTicks();
                current = lasting(Objects.requireNonNull(current), Math.max(hardware.minTicks(), timeout));
            }
        } else if (op instanceof Op.Play play) {
            rfTicks = play.amplitude() == 0
                    ? 0
                    : rfTicks + Objects.requireNonNull(current).ticks();
            if (maxPulseTicks != 0 && Long.compareUnsigned(rfTicks, maxPulseTicks) > 0) {
                current = null;
                ending = Fault.FAULT_MAX_PULSE;
            }
        }
    }

    private void finishSegment(Played segment) {
        current = null;
        put(segment);
        if (timesOut) {
            ending = Fault.FAULT_TRIGGER_TIMEOUT;
        } else {
            played++;
        }
    }

    private void put(Played segment) {
        output.play(segment);
        playedSeconds += seconds(segment.ticks());
    }

    private static Played lasting(Played at, long ticks) {
        return new Played(at.startTick(), ticks, at.amplitude(), at.phase(), at.offset(), at.markers(), at.step());
    }

    /** The carry may take the longest segment to 2⁶³ ticks. */
    private double seconds(long ticks) {
        return Math.abs((double) ticks) * tickSeconds;
    }
}
