package io.spinseq.internal.transport;

import com.google.protobuf.ByteString;
import io.spinseq.error.DeviceException;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.wire.Begin;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.internal.wire.Start;
import io.spinseq.internal.wire.State;
import io.spinseq.internal.wire.Status;
import java.util.function.BooleanSupplier;

/** One run: it fills the buffer, starts the device, streams the rest as credit comes, and checks what was played. */
final class Upload implements CodeSink {
    private final Link link;
    private final Program program;
    private final Identity device;
    private final String peer;
    private final Checksum expected;
    private final Watchdog watchdog;
    private final byte[] pending = new byte[Framing.MAX_DATA];
    private int pendingBytes;
    private int beginSequence;
    private int startSequence;

    // Both count the run's code modulo 2³², as the protocol does.
    private int sent;
    private int credit;

    private boolean started;
    private boolean done;

    Upload(Link link, Program program, Identity device, Line line) {
        this.link = link;
        this.program = program;
        this.device = device;
        peer = line.peer();
        expected = new Checksum(program.hardware()).addAll(program.body());
        watchdog = new Watchdog(program, expected.segments(), line);
        credit = device.bufferBytes();
    }

    void run(int loopBytes, int silenceMillis) {
        beginSequence = link.enqueue(HostFrame.newBuilder()
                .setBegin(Begin.newBuilder()
                        .setCarrier(program.carrier())
                        .setMaxPulseTicks(program.maxPulseTicks())
                        .setSilenceMs(silenceMillis)));
        Encoder.encode(program, device.loopDepth(), loopBytes, this);
        sendPending();
        start();
        await(() -> done);
    }

    @Override
    public void write(byte[] code, int length) {
        for (int i = 0; i < length; i++) {
            if (pendingBytes == pending.length) {
                sendPending();
            }
            pending[pendingBytes++] = code[i];
        }
    }

    private void sendPending() {
        if (!hasCredit()) {
            start();
            link.awaitCredit(this::hasCredit, this::take);
        }
        link.enqueue(HostFrame.newBuilder().setData(ByteString.copyFrom(pending, 0, pendingBytes)));
        sent += pendingBytes;
        pendingBytes = 0;
        await(link::allSent);
    }

    private boolean hasCredit() {
        return credit - sent >= pendingBytes;
    }

    private void start() {
        if (!started) {
            await(link::allAcknowledged);
            startSequence = link.enqueue(HostFrame.newBuilder().setStart(Start.getDefaultInstance()));
            started = true;
        }
    }

    private void await(BooleanSupplier condition) {
        link.await(condition, this::take);
    }

    private void take(Status status) {
        // A status from before the device took `begin` is about an earlier run. Far on, the numbers may have wrapped.
        if (!started && status.getAck() - beginSequence <= 0) {
            return;
        }
        if (status.getCredit() - credit > 0) {
            credit = status.getCredit();
        }
        State state = status.getState();
        if (state == State.STATE_FAULT) {
            int step = Demands.stepOf(status.getPlayed(), program.body(), program.hardware());
            throw new DeviceException((started ? Demands.place(step) : "") + peer + " " + Faults.describe(status));
        } else if (state == State.STATE_IDLE) {
            throw new DeviceException(peer + " has restarted");
        } else if (started && state == State.STATE_DONE) {
            verify(status);
        } else if (state != (tookStart(status) ? State.STATE_RUNNING : State.STATE_LOADING)) {
            throw new DeviceException(peer + " is " + Faults.describe(status) + ", against the protocol");
        } else if (state == State.STATE_RUNNING) {
            watchdog.playing(status.getPlayed());
        }
    }

    private boolean tookStart(Status status) {
        return started && (status.getState() == State.STATE_RUNNING || status.getAck() - startSequence > 0);
    }

    private void verify(Status status) {
        if (status.getPlayed() != expected.segments() || status.getChecksum() != expected.value()) {
            throw new DeviceException(peer + " did not play what was sent: it reports "
                    + tally(status.getPlayed(), status.getChecksum()) + ", and the program has "
                    + tally(expected.segments(), expected.value()));
        }
        done = true;
    }

    private static String tally(long segments, int checksum) {
        return Long.toUnsignedString(segments) + " segments with checksum " + Integer.toHexString(checksum);
    }
}
