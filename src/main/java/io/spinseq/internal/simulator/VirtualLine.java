package io.spinseq.internal.simulator;

import com.google.protobuf.ByteString;
import io.spinseq.error.CancelledException;
import io.spinseq.internal.transport.Line;
import java.util.ArrayDeque;
import java.util.Deque;

/** A line to a device in this process. Its clock moves only while the host waits, straight to the next event. */
public final class VirtualLine implements Line {
    private record Transit(ByteString bytes, double arrival) {}

    /** One direction. */
    private final class Wire {
        private final Deque<Transit> transits = new ArrayDeque<>();
        private double busyUntil;

        void send(byte[] bytes) {
            busyUntil = Math.max(busyUntil, now) + Line.seconds(bytes.length, baud);
            transits.add(new Transit(ByteString.copyFrom(bytes), busyUntil + latencySeconds));
        }

        double nextArrival() {
            return transits.isEmpty()
                    ? Double.POSITIVE_INFINITY
                    : transits.element().arrival();
        }

        byte[] take() {
            return transits.remove().bytes().toByteArray();
        }
    }

    private final Endpoint device;
    private final int baud;
    private final double latencySeconds;
    private final Wire toDevice = new Wire();
    private final Wire toHost = new Wire();
    private double now;

    /** Takes the latency of each direction. */
    public VirtualLine(Endpoint device, int baud, double latencySeconds) {
        this.device = device;
        this.baud = baud;
        this.latencySeconds = latencySeconds;
    }

    @Override
    public String peer() {
        return "the simulator";
    }

    @Override
    public int baud() {
        return baud;
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public void write(byte[] bytes) {
        toDevice.send(bytes);
    }

    @Override
    public byte[] read(double deadline) {
        while (!Thread.currentThread().isInterrupted()) {
            if (toHost.nextArrival() <= now) {
                return toHost.take();
            }
            double next = Math.min(toHost.nextArrival(), Math.min(toDevice.nextArrival(), device.nextEvent()));
            if (next > deadline) {
                now = Math.max(now, deadline);
                return new byte[0];
            }
            now = Math.max(now, next);
            if (toDevice.nextArrival() <= now) {
                device.receive(toDevice.take(), now);
            } else {
                device.advance(now);
            }
            for (byte[] reply = device.transmit(); reply != null; reply = device.transmit()) {
                toHost.send(reply);
            }
        }
        throw new CancelledException("interrupted");
    }

    @Override
    public void close() {}
}
