package io.spinseq.internal.transport;

import io.spinseq.error.CancelledException;
import io.spinseq.error.DeviceException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.text.Show;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A serial port as a line. A port's reads time out only in steps of 100 ms and its writes never do, so each has a
 * thread of its own, and the caller waits on a queue.
 */
public final class SerialLine implements Line {
    /** The waits grow with a frame's time, so below this a silent port would not be found out within seconds. */
    private static final int LEAST_BAUD = 1200;

    private static final int QUEUED = 1024;
    private static final int CHUNK_BYTES = 4096;
    private static final byte[] NOTHING = {};

    private final String name;
    private final int baud;
    private final Port port;
    private final long origin = System.nanoTime();
    private final BlockingQueue<byte[]> inbound = new ArrayBlockingQueue<>(QUEUED);
    private final BlockingQueue<byte[]> outbound = new ArrayBlockingQueue<>(QUEUED);
    private final Thread reader = new Thread(this::readAll, "spinseq-port-reader");
    private final Thread writer = new Thread(this::writeAll, "spinseq-port-writer");
    private volatile boolean gone;
    private volatile boolean closed;

    private SerialLine(String name, int baud, Port port) {
        this.name = name;
        this.baud = baud;
        this.port = port;
    }

    /** Opens a port by its path or name, or says why it cannot. */
    public static SerialLine open(String name, int baud) {
        if (baud < LEAST_BAUD) {
            throw new InvalidInputException("the baud rate must be at least " + LEAST_BAUD + ", not " + baud);
        }
        return open(name, baud, SystemPorts.named(name));
    }

    static SerialLine open(String name, int baud, Port port) {
        if (!port.open(baud)) {
            throw PortErrors.of(name, baud, port.errorCode(), SystemPorts.WINDOWS);
        }
        SerialLine line = new SerialLine(name, baud, port);
        for (Thread thread : new Thread[] {line.reader, line.writer}) {
            thread.setDaemon(true);
            thread.start();
        }
        return line;
    }

    @Override
    public String peer() {
        return "the device on " + Show.text(name);
    }

    @Override
    public int baud() {
        return baud;
    }

    @Override
    public double now() {
        return (double) (System.nanoTime() - origin) * 1e-9;
    }

    @Override
    public void write(byte[] bytes) {
        // The oldest bytes give way, so that an abort is never the frame that is lost.
        while (!outbound.offer(bytes)) {
            outbound.poll();
        }
    }

    @Override
    public byte[] read(double deadline) {
        try {
            long nanos = gone || closed ? 0 : (long) Math.ceil((deadline - now()) * 1e9);
            byte[] bytes = inbound.poll(nanos, TimeUnit.NANOSECONDS);
            if (bytes != null && bytes.length > 0) {
                return bytes;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException("interrupted", e);
        }
        if (gone && Shutdown.begun()) {
            throw new CancelledException("interrupted");
        }
        if (gone || closed) {
            throw new DeviceException("port " + Show.text(name) + (closed ? " was closed" : " was disconnected"));
        }
        return NOTHING;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            reader.interrupt();
            writer.interrupt();
            port.close();
            awaitThreads();
        }
    }

    /** The operating system may give the port's descriptor to the next file, which a late read must not touch. */
    private void awaitThreads() {
        try {
            reader.join(1000);
            writer.join(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void readAll() {
        byte[] buffer = new byte[CHUNK_BYTES];
        try {
            while (!closed) {
                int count = port.read(buffer);
                if (count < 0) {
                    lose();
                    return;
                } else if (count > 0) {
                    inbound.put(Arrays.copyOf(buffer, count));
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void writeAll() {
        ByteArrayOutputStream batch = new ByteArrayOutputStream();
        try {
            while (!closed) {
                batch.reset();
                for (byte[] next = outbound.take(); next != null; next = outbound.poll()) {
                    batch.writeBytes(next);
                }
                byte[] bytes = batch.toByteArray();
                for (int from = 0; from < bytes.length; ) {
                    int count = port.write(bytes, from);
                    if (count <= 0) {
                        lose();
                        return;
                    }
                    from += count;
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void lose() throws InterruptedException {
        gone = true;
        inbound.put(NOTHING);
    }
}
