package io.spinseq.internal.transport;

/** A byte pipe with a clock: a serial port, or its twin in virtual time. One thread uses it at a time. */
public interface Line extends AutoCloseable {
    /** The baud rate of a line that carries any amount at once. */
    int UNLIMITED = 0;

    /** Names the other end in messages, as in {@code the device on /dev/ttyUSB0}. */
    String peer();

    /** Returns the baud rate, or {@link #UNLIMITED}. */
    int baud();

    /** Returns the time in seconds, from any origin. */
    double now();

    /** Queues bytes and never waits. A line that is stalled loses them. */
    void write(byte[] bytes);

    /**
     * Returns the next bytes that have arrived, or none once {@link #now} has reached {@code deadline}.
     *
     * @throws io.spinseq.error.DeviceException if the line is gone
     * @throws io.spinseq.error.CancelledException if the thread is interrupted
     */
    byte[] read(double deadline);

    /** Releases the line; bytes not yet sent are lost. */
    @Override
    void close();

    /** Returns how long some bytes take at a baud rate, with a start and a stop bit each. */
    static double seconds(double bytes, double baud) {
        return baud == UNLIMITED ? 0 : 10 * bytes / baud;
    }
}
