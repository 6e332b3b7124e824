package io.spinseq.internal.sample;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Tick;
import io.spinseq.result.Counts;
import io.spinseq.result.ParameterValue;
import io.spinseq.result.PointResult;
import io.spinseq.result.Shot;
import io.spinseq.result.SpinState;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Evolves a sample under what a device plays, for one program, which is one point of a sweep. An instance is for one thread at a time.
 */
public final class SpinSimulator implements Output {
    private static final int BYTES_PER_SHOT = 64;
    private static final int BYTES_PER_SPIN = 112;
    private static final int LONGEST_BURST = 4096;

    /** A finished shot; counts are drawn from {@code measured}, once the sweep point is known. */
    private record Ending(double seconds, List<BlochVector> states, List<BlochVector> measured) {}

    private final Sample sample;
    private final DeviceProfile profile;
    private final Tick tick;
    private final Room room;
    private final Magnetization state;
    private final Receiver receiver;
    private final List<Ending> endings = new ArrayList<>();

    /** Ticks since the shot began. */
    private long now;

    /** When {@link #state} holds. It lags, so that a delay which markers cut into pieces is applied at once. */
    private long stateTick;

    /** RF since the last gap that {@link #state} is still owed, with phases counted from {@link #burstPhase}. */
    private final List<Segment> burst = new ArrayList<>();

    private long burstPhase;
    private @Nullable List<BlochVector> lastMeasured;
    private boolean collapseDue;

    public SpinSimulator(Sample sample, DeviceProfile profile) {
        this(sample, profile, Room.ofHeap());
    }

    SpinSimulator(Sample sample, DeviceProfile profile, Room room) {
        this.sample = sample;
        this.profile = profile;
        this.room = room;
        tick = profile.hardware().tick();
        state = new Magnetization(sample);
        receiver = new Receiver(tick, room);
    }

    @Override
    public void play(Played segment) {
        long end = now + segment.ticks();
        if (segment.amplitude() == 0) {
            endBurst();
        } else {
            catchUp();
            collapse();
            drive(segment, end);
            stateTick = end;
        }
        now = end;
    }

    @Override
    public void cue(Op op, long frame) {
        endBurst();
        if (op instanceof Op.BeginShot) {
            closeWindows();
            receiver.beginShot();
            now = 0;
            stateTick = 0;
            lastMeasured = null;
            reset();
        } else if (op instanceof Op.EndShot) {
            room.take(BYTES_PER_SHOT + (long) BYTES_PER_SPIN * sample.spins().size());
            List<BlochVector> states = statesIn(frame);
            endings.add(new Ending(tick.seconds(now), states, lastMeasured == null ? states : lastMeasured));
        } else if (op instanceof Op.Acquire window) {
            collapse();
            receiver.open(now, window, profile.phaseRad(window.phase() + frame));
        } else if (op instanceof Op.ResetSpins) {
            catchUp();
            reset();
        } else if (op instanceof Op.Measure) {
            lastMeasured = statesIn(frame);
            collapseDue = true;
        }
    }

    /**
     * Returns what the program gave, once it has been played.
     *
     * @param point its place in the sweep, from 0, which also varies the counts
     */
    public PointResult result(int point, List<ParameterValue> parameters) {
        endBurst();
        closeWindows();
        List<Shot> shots = new ArrayList<>(endings.size());
        for (Ending ending : endings) {
            int scan = shots.size();
            List<SpinState> spins = new ArrayList<>();
            for (int spin = 0; spin < sample.spins().size(); spin++) {
                Counts counts = sample.counts() == 0
                        ? null
                        : Detector.draw(sample, ending.measured.get(spin).z(), point, scan, spin);
                spins.add(new SpinState(sample.spins().get(spin).name(), ending.states.get(spin), counts));
            }
            shots.add(new Shot(scan, ending.seconds, spins));
        }
        return new PointResult(point, parameters, shots, receiver.signals());
    }

    private void drive(Played played, long end) {
        Segment pulse = profile.seenBySpins(played);
        if (receiver.isListening()) {
            receiver.hearPulse(state, pulse, now, end);
            state.drive(pulse);
            return;
        }
        if (burst.isEmpty()) {
            burstPhase = played.phase();
        }
        // Subtracted as integers, so that the same pulse at another phase is the same to the last bit.
        double relativeRad = profile.phaseRad(played.phase() - burstPhase);
        burst.add(new Segment(pulse.seconds(), pulse.amplitude(), relativeRad, pulse.offsetHz()));
        if (burst.size() == LONGEST_BURST) {
            endBurst();
        }
    }

    private void endBurst() {
        if (!burst.isEmpty()) {
            state.drive(List.copyOf(burst), profile.phaseRad(burstPhase));
            burst.clear();
        }
    }

    private void catchUp() {
        if (stateTick < now) {
            receiver.hearFree(state, stateTick, now);
            state.precess(tick.seconds(now - stateTick));
            stateTick = now;
        }
    }

    /** RF is off after a program, so a window that is still open hears free precession. */
    private void closeWindows() {
        receiver.hearFree(state, stateTick, Long.MAX_VALUE);
    }

    private void reset() {
        state.reset();
        collapseDue = false;
    }

    /** Applies a measurement only once something could tell, so that a final one leaves the state to be reported. */
    private void collapse() {
        if (collapseDue) {
            state.dephase();
            collapseDue = false;
        }
    }

    /** Pulses are played ahead by the frame, so the sequence sees the spins behind by as much. */
    private List<BlochVector> statesIn(long frame) {
        catchUp();
        Su2 intoFrame = Su2.rotationZ(-profile.phaseRad(frame));
        return IntStream.range(0, sample.spins().size())
                .mapToObj(spin -> intoFrame.apply(state.mean(spin)))
                .toList();
    }
}
