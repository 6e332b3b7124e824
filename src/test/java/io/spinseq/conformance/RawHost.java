package io.spinseq.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.spinseq.internal.transport.FrameReader;
import io.spinseq.internal.transport.Framing;
import io.spinseq.internal.transport.Line;
import io.spinseq.internal.wire.Abort;
import io.spinseq.internal.wire.Begin;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.internal.wire.DeviceFrame;
import io.spinseq.internal.wire.Fault;
import io.spinseq.internal.wire.Hello;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.internal.wire.Poll;
import io.spinseq.internal.wire.Start;
import io.spinseq.internal.wire.State;
import io.spinseq.internal.wire.Status;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** A host that sends exactly the frames that a test asks for, and repeats nothing. */
final class RawHost {
    private static final double PATIENCE_SECONDS = 30;
    private static final AtomicInteger UNIQUE = new AtomicInteger(1000);

    private final Line line;
    private final FrameReader<DeviceFrame> reader = new FrameReader<>(DeviceFrame.parser());
    private final Deque<DeviceFrame> replies = new ArrayDeque<>();
    private final int session = UNIQUE.incrementAndGet();
    private int sequence;
    private Capabilities capabilities;

    RawHost(Line line) {
        this.line = line;
    }

    RawHost connect() {
        capabilities = ask(hello()).getCapabilities();
        return this;
    }

    int session() {
        return session;
    }

    Capabilities capabilities() {
        return capabilities;
    }

    HostFrame.Builder frame() {
        return HostFrame.newBuilder().setSession(session);
    }

    HostFrame.Builder hello() {
        return frame().setHello(Hello.newBuilder().setVersion(1));
    }

    HostFrame.Builder poll() {
        return frame().setPoll(Poll.getDefaultInstance());
    }

    HostFrame.Builder abort() {
        return frame().setAbort(Abort.getDefaultInstance());
    }

    /** Returns a 10 MHz carrier, and more silence than any test keeps by accident. */
    static Begin.Builder settings() {
        return Begin.newBuilder().setCarrier(85_899_346).setSilenceMs(600_000);
    }

    HostFrame.Builder begin(Begin.Builder settings) {
        return frame().setSequence(sequence++).setBegin(settings);
    }

    HostFrame.Builder data(byte[] code) {
        return frame().setSequence(sequence++).setData(ByteString.copyFrom(code));
    }

    HostFrame.Builder start() {
        return frame().setSequence(sequence++).setStart(Start.getDefaultInstance());
    }

    /** Sends a frame with a new stamp, and returns the stamp. */
    int send(HostFrame.Builder frame) {
        int stamp = UNIQUE.incrementAndGet();
        line.write(Framing.frame(frame.setStamp(stamp).build().toByteArray()));
        return stamp;
    }

    DeviceFrame ask(HostFrame.Builder frame) {
        int stamp = send(frame);
        return await(reply -> reply.getEcho() == stamp && reply.hasCapabilities() == frame.hasHello());
    }

    Status tell(HostFrame.Builder frame) {
        return ask(frame).getStatus();
    }

    /** Sends code in full frames, and returns the last answer. */
    Status upload(byte[] code) {
        Status status = Status.getDefaultInstance();
        for (int from = 0; from < code.length; from += Framing.MAX_DATA) {
            status = tell(data(Arrays.copyOfRange(code, from, Math.min(code.length, from + Framing.MAX_DATA))));
        }
        return status;
    }

    /** Begins a run, loads its code and starts it. */
    Status launch(Begin.Builder settings, RawCode code) {
        tell(begin(settings));
        upload(code.bytes());
        return tell(start());
    }

    /** Plays code, and returns how the run ended, which the device must report unasked. */
    Status play(Begin.Builder settings, RawCode code) {
        Status first = launch(settings, code);
        return isOver(first) ? first : awaitEnd();
    }

    Status play(RawCode code) {
        return play(settings(), code);
    }

    Status awaitEnd() {
        return await(reply -> isOver(reply.getStatus())).getStatus();
    }

    /** Polls until a number of segments have been played, or the run is over. */
    Status awaitPlayed(long segments) {
        Status status = tell(poll());
        for (int i = 0; i < PATIENCE_SECONDS * 100 && status.getPlayed() < segments && !isOver(status); i++) {
            idle(0.01);
            status = tell(poll());
        }
        return status;
    }

    void idle(double seconds) {
        for (double until = line.now() + seconds; line.now() < until; ) {
            replies.addAll(reader.read(line.read(until)));
        }
    }

    DeviceFrame await(Predicate<DeviceFrame> wanted) {
        double deadline = line.now() + PATIENCE_SECONDS;
        while (true) {
            while (!replies.isEmpty()) {
                DeviceFrame reply = replies.remove();
                if (wanted.test(reply)) {
                    return reply;
                }
            }
            assertThat(line.now()).as("the time with no reply").isLessThan(deadline);
            replies.addAll(reader.read(line.read(deadline)));
        }
    }

    static void assertFault(Status status, Fault fault) {
        assertThat(status.getState()).as("%s", status).isEqualTo(State.STATE_FAULT);
        assertThat(status.getFault()).isEqualTo(fault);
    }

    static void assertFault(Status status, Fault fault, long segment) {
        assertFault(status, fault);
        assertThat(status.getPlayed()).as("the segment of the fault").isEqualTo(segment);
    }

    static void assertDone(Status status, long segments) {
        assertThat(status.getState()).as("%s", status).isEqualTo(State.STATE_DONE);
        assertThat(status.getFault()).isEqualTo(Fault.FAULT_NONE);
        assertThat(status.getPlayed()).isEqualTo(segments);
    }

    private static boolean isOver(Status status) {
        return status.getState() == State.STATE_DONE || status.getState() == State.STATE_FAULT;
    }
}
