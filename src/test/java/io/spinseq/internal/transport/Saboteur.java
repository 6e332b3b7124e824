package io.spinseq.internal.transport;

import com.google.protobuf.ByteString;
import io.spinseq.internal.simulator.Endpoint;
import io.spinseq.internal.simulator.Observer;
import io.spinseq.internal.simulator.SimulatedDevice;
import io.spinseq.internal.wire.Capabilities;
import io.spinseq.testing.Noise;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;

/** Stands between a virtual line and a device, and does to the bytes what cables, adapters and power supplies do. */
final class Saboteur implements Endpoint {
    /** What happens in one direction. */
    static final class Hazards {
        Noise noise = new Noise(0, 0);
        double dropShare;
        double repeatShare;
        double delayShare;
        double longestDelay;

        /** The line is cut after this many bytes, for {@link #cutSeconds}. */
        long cutAfter = Long.MAX_VALUE;

        double cutSeconds = Double.POSITIVE_INFINITY;
        long bytes;
        private double cutAt = Double.POSITIVE_INFINITY;
    }

    private record Held(double until, long order, boolean forDevice, ByteString bytes) {}

    final Hazards toDevice = new Hazards();
    final Hazards toHost = new Hazards();

    /** A cut in one direction cuts the other too. */
    boolean cutsBoth;

    /** The device restarts as this frame from the host reaches it. */
    long rebootAtFrame = -1;

    private final SplittableRandom random;
    private final Capabilities.Builder capabilities;
    private final Observer observer;
    private final Queue<Held> held =
            new PriorityQueue<>(Comparator.comparingDouble(Held::until).thenComparingLong(Held::order));
    private final Deque<byte[]> replies = new ArrayDeque<>();
    private SimulatedDevice device;
    private long order;
    private long frames;

    Saboteur(SplittableRandom random, Capabilities.Builder capabilities, Observer observer) {
        this.random = random;
        this.capabilities = capabilities;
        this.observer = observer;
        device = Devices.timed(capabilities, observer);
    }

    boolean deviceRunning() {
        return device.running();
    }

    @Override
    public void receive(byte[] bytes, double now) {
        if (frames++ == rebootAtFrame) {
            device.switchOff(now);
            device = Devices.timed(capabilities, observer);
        }
        carry(toDevice, bytes, now);
    }

    @Override
    public double nextEvent() {
        return Math.min(
                device.nextEvent(),
                held.isEmpty() ? Double.POSITIVE_INFINITY : held.element().until());
    }

    @Override
    public void advance(double now) {
        if (held.isEmpty() || held.element().until() > now) {
            device.advance(now);
        } else if (held.element().forDevice()) {
            device.receive(held.remove().bytes().toByteArray(), now);
        } else {
            replies.add(held.remove().bytes().toByteArray());
        }
        for (byte[] reply = device.transmit(); reply != null; reply = device.transmit()) {
            carry(toHost, reply, now);
        }
    }

    @Override
    public byte[] transmit() {
        return replies.poll();
    }

    private void carry(Hazards way, byte[] frame, double now) {
        byte[] passed = frame;
        if (way.bytes <= way.cutAfter && way.bytes + frame.length > way.cutAfter) {
            passed = Arrays.copyOf(frame, (int) (way.cutAfter - way.bytes));
            way.cutAt = now;
        } else if (cuts(way, now) || (cutsBoth && cuts(way == toHost ? toDevice : toHost, now))) {
            passed = new byte[0];
        }
        way.bytes += frame.length;
        int copies = random.nextDouble() < way.dropShare ? 0 : random.nextDouble() < way.repeatShare ? 2 : 1;
        for (int i = 0; i < copies && passed.length > 0; i++) {
            double wait = random.nextDouble() < way.delayShare ? random.nextDouble() * way.longestDelay : 0;
            held.add(new Held(now + wait, order++, way == toDevice, ByteString.copyFrom(way.noise.damage(passed))));
        }
    }

    private static boolean cuts(Hazards way, double now) {
        return now >= way.cutAt && now < way.cutAt + way.cutSeconds;
    }
}
