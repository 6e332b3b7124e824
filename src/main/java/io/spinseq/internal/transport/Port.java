package io.spinseq.internal.transport;

/** The few calls that a serial port needs, with jSerialComm's habits. {@link SerialLine} makes them safe. */
interface Port {
    /** Opens it as 8N1 with no flow control, and tells whether that worked. */
    boolean open(int baud);

    /** Returns the operating system's number for the latest failure. */
    int errorCode();

    /** Waits about 100 ms for bytes, and returns how many came: negative once the port is gone. */
    int read(byte[] into);

    /** Returns how many bytes it wrote, which is 0 or less on failure. Only {@link #close} frees it if it stalls. */
    int write(byte[] bytes, int from);

    void close();
}
