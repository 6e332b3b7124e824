package io.spinseq.internal.transport;

import io.spinseq.error.DeviceException;
import io.spinseq.internal.wire.DeviceFrame;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.internal.wire.Poll;
import io.spinseq.internal.wire.Status;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Delivers a session's commands in order and once each: a window, go-back-N, and polls when nothing is heard. */
final class Link {
    /** An abort queues behind the window, so this is also how long an abort may have to wait. */
    private static final double WINDOW_SECONDS = 0.03;

    private static final double MIN_TIMEOUT_SECONDS = 0.01;
    private static final double MAX_TIMEOUT_SECONDS = 0.2;

    /** Doubling ends here, so that a line that comes back is found before the device takes the host for silent. */
    private static final double MAX_BACKOFF_SECONDS = 0.05;

    /** How long the device may leave polls unanswered. */
    private static final double PATIENCE_SECONDS = 3;

    /** A host that was itself held up has not been ignored, so time alone does not end the patience. */
    private static final int PATIENCE_POLLS = 5;

    /** How many times one frame may be lost while the device still answers. */
    private static final int MAX_LOSSES = 200;

    /** A numbered command, and the stamp with which it was last sent. */
    private static final class Command {
        final HostFrame.Builder frame;
        long stamp;
        int losses;

        Command(HostFrame.Builder frame) {
            this.frame = frame;
        }
    }

    /** A frame that may still be on its way. */
    private record InFlight(long stamp, int bytes, double sentAt) {}

    private final Exchange exchange;
    private final Line line;
    private final int session;
    private final int window;
    private final double keepAliveSeconds;

    private final Deque<Command> unacknowledged = new ArrayDeque<>();
    private final Deque<Command> unsent = new ArrayDeque<>();
    private final Deque<InFlight> inFlight = new ArrayDeque<>();
    private int bytesInFlight;
    private int nextSequence;
    private long echo;
    private long retransmits;

    private double smoothedRoundTrip = MAX_TIMEOUT_SECONDS / 4;
    private double roundTripSpread;
    private double lastSent;
    private double quietSince;
    private int unansweredPolls;

    Link(Exchange exchange, int session, int deviceWindow, double keepAliveSeconds) {
        this.exchange = exchange;
        this.session = session;
        this.keepAliveSeconds = keepAliveSeconds;
        line = exchange.line();
        window = window(deviceWindow, line.baud());
    }

    /** Returns how many bytes the host lets await an answer. */
    static int window(int deviceWindow, int baud) {
        double enough = Math.max(4 * Framing.MAX_FRAME, WINDOW_SECONDS / Line.seconds(1, baud));
        return (int) Math.min(deviceWindow, enough);
    }

    long retransmits() {
        return retransmits;
    }

    /** Numbers a command and queues it; {@link #await} sends it. Returns its sequence number. */
    int enqueue(HostFrame.Builder command) {
        unsent.add(new Command(command.setSequence(nextSequence)));
        return nextSequence++;
    }

    boolean allSent() {
        return unsent.isEmpty();
    }

    boolean allAcknowledged() {
        return unsent.isEmpty() && unacknowledged.isEmpty();
    }

    /** Keeps the link going until {@code done}, and hands over each status that is not out of date. */
    void await(BooleanSupplier done, Consumer<Status> listener) {
        await(done, listener, keepAliveSeconds);
    }

    /** As {@link #await}, but asks twice as often, since a report of new credit that is lost holds up the stream. */
    void awaitCredit(BooleanSupplier granted, Consumer<Status> listener) {
        await(granted, listener, keepAliveSeconds / 2);
    }

    private void await(BooleanSupplier done, Consumer<Status> listener, double idleSeconds) {
        fillWindow();
        while (!done.getAsBoolean()) {
            for (DeviceFrame reply : exchange.receive(pollAt(idleSeconds))) {
                if (reply.hasStatus() && isCurrent(reply)) {
                    acknowledge(reply.getStatus().getAck());
                    listener.accept(reply.getStatus());
                }
            }
            fillWindow();
            if (line.now() >= pollAt(idleSeconds)) {
                poll();
            }
        }
    }

    private double pollAt(double idleSeconds) {
        return inFlight.isEmpty() ? lastSent + idleSeconds : Math.max(lastSent, quietSince) + timeout();
    }

    private boolean isCurrent(DeviceFrame reply) {
        if (reply.getSession() == 0) {
            throw new DeviceException(line.peer() + " has restarted");
        }
        if (reply.getSession() != session) {
            throw new DeviceException("another host has taken over " + line.peer());
        }
        long stamp = exchange.stampOf(reply);
        if (stamp <= echo) {
            // A status that was not asked for says nothing of whether the device still hears the host.
            return stamp == echo;
        }
        echo = stamp;
        quietSince = line.now();
        unansweredPolls = 0;
        while (!inFlight.isEmpty() && inFlight.element().stamp() <= echo) {
            InFlight landed = inFlight.remove();
            bytesInFlight -= landed.bytes();
            if (landed.stamp() == echo) {
                double roundTrip = line.now() - landed.sentAt();
                roundTripSpread += (Math.abs(roundTrip - smoothedRoundTrip) - roundTripSpread) / 4;
                smoothedRoundTrip += (roundTrip - smoothedRoundTrip) / 8;
            }
        }
        return true;
    }

    private void acknowledge(int ack) {
        while (!unacknowledged.isEmpty() && ack - unacknowledged.element().frame.getSequence() > 0) {
            unacknowledged.remove();
        }
        // A frame that was taken for lost may only have been late.
        while (!unsent.isEmpty()
                && unsent.element().stamp != 0
                && ack - unsent.element().frame.getSequence() > 0) {
            unsent.remove();
        }
        Command oldest = unacknowledged.peek();
        if (oldest != null && oldest.stamp <= echo) {
            if (++oldest.losses > MAX_LOSSES) {
                throw new DeviceException("the line to " + line.peer() + " is too noisy: one frame was lost "
                        + MAX_LOSSES + " times; check the cable, or try a lower baud rate");
            }
            while (!unacknowledged.isEmpty()) {
                unsent.addFirst(unacknowledged.removeLast());
            }
        }
    }

    private void fillWindow() {
        while (!unsent.isEmpty() && (inFlight.isEmpty() || bytesInFlight + Framing.MAX_FRAME <= window)) {
            Command command = unsent.remove();
            retransmits += command.stamp == 0 ? 0 : 1;
            command.stamp = send(command.frame);
            unacknowledged.add(command);
        }
    }

    private void poll() {
        double patience = PATIENCE_SECONDS + Line.seconds(window, line.baud());
        if (!inFlight.isEmpty() && ++unansweredPolls > PATIENCE_POLLS && line.now() - quietSince > patience) {
            throw new DeviceException(line.peer() + " has stopped answering");
        }
        send(HostFrame.newBuilder().setPoll(Poll.getDefaultInstance()));
    }

    private long send(HostFrame.Builder frame) {
        int bytes = exchange.send(frame.setSession(session));
        lastSent = line.now();
        if (inFlight.isEmpty()) {
            quietSince = lastSent;
        }
        inFlight.add(new InFlight(exchange.stamp(), bytes, lastSent));
        bytesInFlight += bytes;
        return exchange.stamp();
    }

    private double timeout() {
        double estimate = Math.max(MIN_TIMEOUT_SECONDS, smoothedRoundTrip + 4 * roundTripSpread);
        double backedOff = Math.min(MAX_BACKOFF_SECONDS, Math.scalb(estimate, unansweredPolls));
        return Math.min(MAX_TIMEOUT_SECONDS, Math.max(estimate, backedOff))
                + Line.seconds(Framing.MAX_FRAME, line.baud());
    }
}
