package io.spinseq.internal.transport;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Program;
import io.spinseq.result.LinkStats;

/** A connected device. Every failure of it or of the link is a {@code DeviceException}, with RF off where it can be. */
public interface Device extends AutoCloseable {
    /** Returns what the device says of itself as a profile, with its lines as markers {@code m0}, {@code m1}, …. */
    DeviceProfile profile();

    /** Refuses a profile whose integers would mean something else on this device. */
    void requireAgreement(DeviceProfile profile);

    /** Refuses, with a {@code CannotMeetException}, a program that this device and link cannot play. Sends nothing. */
    void admit(Program program);

    /**
     * Admits and plays a program, and returns once the device confirms that it played exactly that. If the thread is
     * interrupted, it switches RF off and then throws a {@code CancelledException}.
     */
    void play(Program program);

    /** Returns the traffic since the connection was made. */
    LinkStats stats();

    /** Switches RF off if a run is under way, and releases the port. */
    @Override
    void close();
}
