package io.spinseq.conformance;

import io.spinseq.internal.program.Played;
import java.util.List;

/** What each part of {@link DeviceConformance} needs. */
public interface Rules {
    /** Returns the device, in whatever state the last test left it. Its triggers come at once. */
    Rig rig();

    /** Returns the device just after power-up. */
    Rig freshRig(boolean triggersCome);

    /** Asserts that the device put out these segments in its latest session, and no others. */
    void assertPlayed(Rig rig, List<Played> expected);
}
