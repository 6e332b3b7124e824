package io.spinseq.internal.simulator;

import com.google.protobuf.ByteString;
import io.spinseq.internal.program.Dds;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.transport.FrameReader;
import io.spinseq.internal.transport.Framing;
import io.spinseq.internal.transport.Identity;
import io.spinseq.internal.wire.Begin;
import io.spinseq.internal.wire.DeviceFrame;
import io.spinseq.internal.wire.Fault;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.internal.wire.State;
import io.spinseq.internal.wire.Status;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The device's side of docs/protocol.md. */
public final class SimulatedDevice implements Endpoint {
    private static final int CREDIT_STEP = 256;
    private static final double DEFAULT_SILENCE_SECONDS = 1;

    private final Model model;
    private final Hardware hardware;
    private final Observer observer;
    private final CodeBuffer code;
    private final FrameReader<HostFrame> reader = new FrameReader<>(HostFrame.parser());
    private final Deque<byte[]> replies = new ArrayDeque<>();

    private int session;
    private int ack;
    private int echo;
    private boolean sessionHasRun;
    private State state = State.STATE_IDLE;
    private Fault fault = Fault.FAULT_NONE;
    private Player player;
    private long reportedCredit;
    private double silenceSeconds;
    private double lastHeard;

    public SimulatedDevice(Model model, Observer observer) {
        this.model = model;
        this.observer = observer;
        hardware = Identity.of(model.capabilities(), "the simulator").hardware();
        code = new CodeBuffer(model.capabilities().getBufferBytes());
        player = new Player(model, hardware, code, 0, observer);
    }

    /** Tells whether a run is under way; in every other state RF and the TTL lines are off. */
    public boolean running() {
        return state == State.STATE_RUNNING;
    }

    /** Ends a run under way as an abort does. */
    public void switchOff(double now) {
        fail(Fault.FAULT_ABORTED, now);
    }

    @Override
    public void receive(byte[] bytes, double now) {
        for (HostFrame frame : reader.read(bytes)) {
            if (frame.getCommandCase() != HostFrame.CommandCase.COMMAND_NOT_SET
                    && frame.getData().size() <= Framing.MAX_DATA) {
                answer(frame, now);
            }
        }
    }

    @Override
    public double nextEvent() {
        return running() ? Math.min(player.nextEvent(), lastHeard + silenceSeconds) : Double.POSITIVE_INFINITY;
    }

    @Override
    public void advance(double now) {
        if (!running()) {
            return;
        }
        double silentAt = lastHeard + silenceSeconds;
        player.advance(Math.min(now, silentAt));
        Fault ending = player.ending();
        if (ending != null) {
            end(ending);
        } else if (now >= silentAt) {
            fail(Fault.FAULT_HOST_SILENT, silentAt);
        }
        if (!running() || code.credit() - reportedCredit >= CREDIT_STEP) {
            reportStatus();
        }
    }

    @Override
    public byte @Nullable [] transmit() {
        return replies.poll();
    }

    private void answer(HostFrame frame, double now) {
        echo = frame.getStamp();
        boolean ours = frame.getSession() == session && session != 0;
        if (ours) {
            lastHeard = now;
        }
        if (frame.hasHello()) {
            if (!ours && frame.getSession() != 0) {
                fail(Fault.FAULT_NEW_HOST, now);
                session = frame.getSession();
                ack = 0;
                sessionHasRun = false;
            }
            reply(DeviceFrame.newBuilder().setCapabilities(model.capabilities()));
            return;
        }
        if (frame.hasAbort()) {
            switchOff(now);
        } else if (ours && !frame.hasPoll() && frame.getSequence() == ack) {
            ack++;
            if (frame.hasBegin()) {
                begin(frame.getBegin(), now);
            } else if (frame.hasData()) {
                append(frame.getData(), now);
            } else {
                start(now);
            }
        }
        reportStatus();
    }

    private void begin(Begin begin, double now) {
        if (running()) {
            fail(Fault.FAULT_PROTOCOL, now);
            return;
        }
        long own = model.capabilities().getMaxPulseTicks();
        long asked = begin.getMaxPulseTicks();
        // Less 1, the 0 that means no limit is the largest of all.
        long maxPulse = Long.compareUnsigned(own - 1, asked - 1) < 0 ? own : asked;
        code.clear();
        player = new Player(model, hardware, code, maxPulse, observer);
        silenceSeconds = begin.getSilenceMs() == 0
                ? DEFAULT_SILENCE_SECONDS
                : (double) Integer.toUnsignedLong(begin.getSilenceMs()) / 1000;
        state = State.STATE_LOADING;
        fault = Fault.FAULT_NONE;
        if (!canMake(begin.getCarrier())) {
            fail(Fault.FAULT_PROTOCOL, now);
        }
    }

    private boolean canMake(long carrier) {
        Dds dds = hardware.dds();
        int bits = dds != null && model.capabilities().getMakesCarrier() ? dds.frequencyBits() : 0;
        return Long.SIZE - Long.numberOfLeadingZeros(carrier) <= bits;
    }

    private void append(ByteString data, double now) {
        if (active()) {
            if (code.append(data)) {
                player.codeArrived(now);
            } else {
                fail(Fault.FAULT_PROTOCOL, now);
            }
        }
    }

    private void start(double now) {
        if (state == State.STATE_LOADING) {
            state = State.STATE_RUNNING;
            player.start(now);
            observer.runStarts(!sessionHasRun);
            sessionHasRun = true;
        }
    }

    private boolean active() {
        return state == State.STATE_LOADING || running();
    }

    private void fail(Fault cause, double now) {
        if (active()) {
            player.cut(now);
            end(cause);
        }
    }

    private void end(Fault cause) {
        state = cause == Fault.FAULT_NONE ? State.STATE_DONE : State.STATE_FAULT;
        fault = cause;
        observer.runEnds(status());
    }

    private Status status() {
        return Status.newBuilder()
                .setAck(ack)
                .setState(state)
                .setFault(fault)
                .setCredit((int) code.credit())
                .setPlayed(player.played())
                .setChecksum(player.checksum())
                .build();
    }

    private void reportStatus() {
        reportedCredit = code.credit();
        reply(DeviceFrame.newBuilder().setStatus(status()));
    }

    private void reply(DeviceFrame.Builder frame) {
        replies.add(
                Framing.frame(frame.setSession(session).setEcho(echo).build().toByteArray()));
    }
}
