package io.spinseq.internal.transport;

import io.spinseq.error.CancelledException;
import io.spinseq.error.DeviceException;
import io.spinseq.internal.wire.Abort;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.internal.wire.DeviceFrame;
import io.spinseq.internal.wire.Hello;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.internal.wire.Poll;
import io.spinseq.internal.wire.State;
import io.spinseq.internal.wire.Status;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;

/** The host's end of a line: it stamps and counts frames, and repeats the requests that have no sequence number. */
public final class Exchange {
    /** Long enough for a board that the opening of its port has reset. */
    private static final double BOOT_SECONDS = 3;

    private static final double ABORT_SECONDS = 1;
    private static final double REPEAT_SECONDS = 0.05;
    private static final int REQUEST_BYTES = 24;
    private static final int MIN_REQUESTS = 5;

    private final Line line;
    private final FrameReader<DeviceFrame> reader = new FrameReader<>(DeviceFrame.parser());
    private long stamp;
    private long frames;
    private long bytes;
    private boolean heardBytes;

    Exchange(Line line, long firstStamp) {
        this.line = line;
        stamp = firstStamp - 1;
    }

    /** Returns an exchange that opens no session. Its stamps are random, to tell its replies from stale ones. */
    public static Exchange visiting(Line line) {
        return new Exchange(line, ThreadLocalRandom.current().nextInt(1 << 28, 1 << 30));
    }

    /** Asks the device what it is, and disturbs no run. */
    public Identity identify() {
        return hello(0);
    }

    /** Asks the device what it is doing, and disturbs no run. */
    public Status status() {
        HostFrame.Builder poll = HostFrame.newBuilder().setPoll(Poll.getDefaultInstance());
        return request(poll, DeviceFrame::hasStatus, BOOT_SECONDS)
                .orElseThrow(this::silence)
                .getStatus();
    }

    /** Switches the device off, whoever started it, and returns its confirmation. */
    public Status stop() {
        return requestAbort(0, BOOT_SECONDS).orElseThrow(this::silence);
    }

    /** Opens a session, unless it is 0. */
    Identity hello(int session) {
        HostFrame.Builder hello = HostFrame.newBuilder()
                .setSession(session)
                .setHello(Hello.newBuilder().setVersion(Identity.VERSION));
        Capabilities capabilities = request(
                        hello,
                        reply -> reply.hasCapabilities() && (session == 0 || reply.getSession() == session),
                        BOOT_SECONDS)
                .orElseThrow(this::silence)
                .getCapabilities();
        return Identity.of(capabilities, line.peer());
    }

    /** Switches the device off, even on an interrupted thread. Returns its confirmation, if one comes. */
    Optional<Status> abort(int session) {
        boolean interrupted = Thread.interrupted();
        try {
            while (true) {
                try {
                    return requestAbort(session, ABORT_SECONDS);
                } catch (CancelledException again) {
                    interrupted = true;
                    if (!Thread.interrupted()) {
                        return Optional.empty();
                    }
                }
            }
        } catch (DeviceException lineIsGone) {
            return Optional.empty();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Stamps and sends a frame, and returns its size on the wire. */
    int send(HostFrame.Builder frame) {
        byte[] wire = Framing.frame(frame.setStamp((int) ++stamp).build().toByteArray());
        frames++;
        bytes += wire.length;
        line.write(wire);
        return wire.length;
    }

    /** Returns the replies in the next bytes that arrive by {@code deadline}. */
    List<DeviceFrame> receive(double deadline) {
        byte[] arrived = line.read(deadline);
        heardBytes |= arrived.length > 0;
        return reader.read(arrived);
    }

    /** Returns the stamp of the latest frame, which does not wrap as it does on the wire. */
    long stamp() {
        return stamp;
    }

    /** Returns the latest stamp that a reply can be echoing. */
    long stampOf(DeviceFrame reply) {
        return stamp - Integer.toUnsignedLong((int) stamp - reply.getEcho());
    }

    Line line() {
        return line;
    }

    long frames() {
        return frames;
    }

    long bytes() {
        return bytes;
    }

    private Optional<Status> requestAbort(int session, double seconds) {
        HostFrame.Builder abort = HostFrame.newBuilder().setSession(session).setAbort(Abort.getDefaultInstance());
        return request(abort, reply -> reply.hasStatus() && isOff(reply.getStatus()), seconds)
                .map(DeviceFrame::getStatus);
    }

    private static boolean isOff(Status status) {
        State state = status.getState();
        return state == State.STATE_IDLE || state == State.STATE_DONE || state == State.STATE_FAULT;
    }

    private Optional<DeviceFrame> request(HostFrame.Builder frame, Predicate<DeviceFrame> answers, double seconds) {
        long first = stamp + 1;
        double giveUpAt = line.now() + seconds + Line.seconds(Framing.MAX_FRAME, line.baud());
        while (line.now() < giveUpAt || stamp - first + 1 < MIN_REQUESTS) {
            send(frame);
            double repeatAt = line.now() + REPEAT_SECONDS + Line.seconds(4 * REQUEST_BYTES, line.baud());
            do {
                for (DeviceFrame reply : receive(repeatAt)) {
                    if (stampOf(reply) >= first && answers.test(reply)) {
                        return Optional.of(reply);
                    }
                }
            } while (line.now() < repeatAt);
        }
        return Optional.empty();
    }

    private DeviceException silence() {
        String atRate = " at " + line.baud() + " baud";
        return new DeviceException(
                heardBytes
                        ? line.peer() + " sends bytes, but no spinseq frames" + atRate
                                + "; check the baud rate and the firmware"
                        : line.peer() + " does not answer" + atRate
                                + "; check that it is powered and runs spinseq firmware");
    }
}
