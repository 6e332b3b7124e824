package io.spinseq.internal.transport;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Program;
import io.spinseq.result.LinkStats;
import org.jspecify.annotations.Nullable;

/**
 * A device on a serial port. If the JVM exits or another thread closes it during a run, the thread that is playing is
 * interrupted, and switches RF off before the port closes.
 */
public final class SerialDevice implements Device {
    public static final int DEFAULT_BAUD = 921_600;

    private final Connection connection;
    private volatile @Nullable Thread player;

    private SerialDevice(Connection connection) {
        this.connection = connection;
    }

    /** Opens the port and connects to the device, whatever its state. */
    public static Device open(String port, int baud) {
        return new SerialDevice(Connection.open(SerialLine.open(port, baud)));
    }

    @Override
    public DeviceProfile profile() {
        return connection.profile();
    }

    @Override
    public void requireAgreement(DeviceProfile profile) {
        connection.requireAgreement(profile);
    }

    @Override
    public void admit(Program program) {
        connection.admit(program);
    }

    @Override
    public synchronized void play(Program program) {
        player = Thread.currentThread();
        try {
            Shutdown.guard(() -> connection.play(program));
        } finally {
            player = null;
        }
    }

    @Override
    public LinkStats stats() {
        return connection.stats();
    }

    @Override
    public void close() {
        Thread playing = player;
        if (playing != null) {
            playing.interrupt();
        }
        synchronized (this) {
            connection.close();
        }
    }
}
