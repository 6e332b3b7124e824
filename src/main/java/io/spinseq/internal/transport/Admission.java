package io.spinseq.internal.transport;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.text.Show;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works out whether a program that is larger than the buffer can stream while it plays, in constant memory.
 *
 * <p>The code goes in frames of equal size. Frame k may leave once frame k − {@link #framesAhead} has been freed and
 * the host has heard so; it arrives one frame's time after that, or after frame k − 1; and it must be there when the
 * segment before its first byte ends. One pass over the code tries this at the line's rate and at every faster one.
 */
final class Admission implements CodeSink {
    /** There and back through a USB adapter. */
    private static final double ROUND_TRIP_SECONDS = 0.008;

    /** From the device freeing space to the host's next frame: the round trip, and the host's scheduler. */
    private static final double REACTION_SECONDS = 0.020;

    /** The share of the line that a stream may count on; the rest is for repeats. */
    private static final double LINE_SHARE = 0.95;

    /** A device need not report less new credit than this. */
    private static final int CREDIT_STEP = 256;

    private static final int STATUS_BYTES = 40;

    /** A full data frame with three-byte stamp and sequence number. */
    private static final int FRAME_BYTES = 251;

    /** After this many buffers of an unrolled loop the stream is steady, and only its mean rate matters. */
    private static final int STEADY_BUFFERS = 32;

    private static final int[] USUAL_BAUDS = {
        1200,
        2400,
        4800,
        9600,
        19_200,
        38_400,
        57_600,
        115_200,
        230_400,
        460_800,
        921_600,
        1_000_000,
        1_500_000,
        2_000_000,
        3_000_000,
        4_000_000,
        6_000_000,
        8_000_000,
        12_000_000,
        20_000_000,
        50_000_000
    };

    /** Where a stream falls behind, and the baud rate at which the device uses up code there. */
    private record Shortfall(int step, double seconds, double baud) {}

    /** How far the stream had come when an unrolled loop began. */
    private record Mark(double bytes, double seconds) {}

    /** The stream at one baud rate. */
    private static final class Trial {
        final int baud;
        final double frameSeconds;
        double arrival;

        Trial(int baud, int windowBytes) {
            this.baud = baud;
            frameSeconds = Math.max(
                    Line.seconds(FRAME_BYTES, baud) / LINE_SHARE,
                    (ROUND_TRIP_SECONDS + Line.seconds(FRAME_BYTES + STATUS_BYTES, baud))
                            / (double) Math.floorDiv(Link.window(windowBytes, baud), Framing.MAX_FRAME));
        }
    }

    private final int bufferBytes;
    private final int baud;
    private final double tickSeconds;
    private final List<Trial> keepingUp = new ArrayList<>();
    private final IdentityHashMap<Loop, Mark> unrolling = new IdentityHashMap<>();
    private final Deque<Double> loopStarts = new ArrayDeque<>();

    /** When the latest frames were freed, and when they were needed, by their number modulo the length. */
    private final double[] freed;

    private final double[] needed;
    private long framesFreed;
    private long frames;
    private long bytes;
    private double skippedBytes;
    private double now;
    private int step = Op.NO_STEP;
    private @Nullable Shortfall shortfall;

    private Admission(Program program, Identity device, int baud) {
        this.baud = baud;
        bufferBytes = device.bufferBytes();
        tickSeconds = program.hardware().tick().seconds();
        freed = new double[framesAhead(bufferBytes)];
        needed = new double[freed.length];
        keepingUp.add(new Trial(baud, device.windowBytes()));
        for (int faster : USUAL_BAUDS) {
            if (faster > baud) {
                keepingUp.add(new Trial(faster, device.windowBytes()));
            }
        }
    }

    /** Returns the size of the largest loop that leaves the buffer room to stream, however it lies across frames. */
    static int loopBytes(int bufferBytes) {
        return (framesAhead(bufferBytes) - 1) * Framing.MAX_DATA;
    }

    /** Refuses a stream that would run dry, with the place and the baud rate that would do. */
    static void check(Program program, Identity device, int baud) {
        Admission stream = new Admission(program, device, baud);
        Encoder.encode(program, device.loopDepth(), loopBytes(device.bufferBytes()), stream);
        if (stream.shortfall != null) {
            throw new CannotMeetException(stream.refusal(stream.shortfall));
        }
    }

    private static int framesAhead(int bufferBytes) {
        return (bufferBytes - CREDIT_STEP) / Framing.MAX_DATA;
    }

    private String refusal(Shortfall where) {
        String remedy;
        if (!keepingUp.isEmpty()) {
            remedy = "--baud " + keepingUp.get(0).baud + " would do";
        } else if (Double.isFinite(where.baud()) && where.baud() > baud) {
            remedy =
                    "this step needs about " + Math.round(where.baud()) + " baud, and a device with a larger buffer and"
                            + " window; use fewer or longer segments, or a repeat";
        } else {
            remedy = "no baud rate would do; use fewer or longer segments, or a repeat";
        }
        return Demands.place(where.step()) + "at " + baud + " baud the link cannot keep up, and the device's buffer of "
                + bufferBytes + " bytes would run dry " + Show.seconds(where.seconds()) + " into the run; " + remedy;
    }

    @Override
    public void write(byte[] code, int length) {
        bytes += length;
        if (bytes > frames * Framing.MAX_DATA) {
            deliverFrame();
        }
    }

    @Override
    public void played(double ticks, int step) {
        this.step = step;
        now += ticks * tickSeconds;
        free();
    }

    @Override
    public void loopOpens() {
        loopStarts.push(now);
    }

    @Override
    public void loopCloses(Loop loop) {
        now += (now - loopStarts.pop()) * (double) (loop.count() - 1);
        free();
    }

    @Override
    public boolean wantsPass(Loop loop, long pass) {
        if (pass == 0) {
            unrolling.put(loop, new Mark(passedBytes(), now));
        }
        Mark start = Objects.requireNonNull(unrolling.get(loop));
        boolean steady = pass >= 2 && passedBytes() - start.bytes() > (double) STEADY_BUFFERS * bufferBytes;
        if (steady) {
            skipPasses(start, pass, loop.count() - pass);
        }
        if (steady || pass == loop.count() - 1) {
            unrolling.remove(loop);
        }
        return !steady;
    }

    @Override
    public boolean satisfied() {
        return keepingUp.isEmpty();
    }

    private void deliverFrame() {
        Interrupts.check();
        long frame = frames++;
        int slot = (int) (frame % freed.length);
        if (frame >= bufferBytes / Framing.MAX_DATA) {
            double room = frame - freed.length < framesFreed ? freed[slot] : Double.POSITIVE_INFINITY;
            for (int i = keepingUp.size() - 1; i >= 0; i--) {
                Trial trial = keepingUp.get(i);
                double heard = room + REACTION_SECONDS + Line.seconds(STATUS_BYTES, trial.baud);
                trial.arrival = Math.max(trial.arrival, heard) + trial.frameSeconds;
                if (trial.arrival > now) {
                    fallBehind(i, now, (now - needed[slot]) / freed.length);
                }
            }
        }
        needed[slot] = now;
    }

    private void free() {
        if (loopStarts.isEmpty()) {
            for (; framesFreed < bytes / Framing.MAX_DATA; framesFreed++) {
                freed[(int) (framesFreed % freed.length)] = now;
            }
        }
    }

    /** Stands for the remaining passes of an unrolled loop: a line that is slower on average loses its lead in them. */
    private void skipPasses(Mark start, long done, long left) {
        double framesDone = (passedBytes() - start.bytes()) / Framing.MAX_DATA;
        double secondsAFrame = (now - start.seconds()) / framesDone;
        double framesLeft = framesDone / (double) done * (double) left;
        double skipped = secondsAFrame * framesLeft;
        for (int i = keepingUp.size() - 1; i >= 0; i--) {
            Trial trial = keepingUp.get(i);
            double lossAFrame = Math.max(0, trial.frameSeconds - secondsAFrame);
            double lead = now - trial.arrival;
            if (lossAFrame * framesLeft > lead) {
                fallBehind(i, now + lead / lossAFrame * secondsAFrame, secondsAFrame);
            }
            trial.arrival += skipped + lossAFrame * framesLeft;
        }
        now += skipped;
        for (int slot = 0; slot < freed.length; slot++) {
            freed[slot] += skipped;
            needed[slot] += skipped;
        }
        skippedBytes += framesLeft * Framing.MAX_DATA;
    }

    private double passedBytes() {
        return (double) bytes + skippedBytes;
    }

    private void fallBehind(int trial, double seconds, double secondsAFrame) {
        if (keepingUp.remove(trial).baud == baud) {
            shortfall = new Shortfall(step, seconds, Line.seconds(FRAME_BYTES, 1) / LINE_SHARE / secondsAFrame);
        }
    }
}
