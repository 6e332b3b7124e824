package io.spinseq.internal.compiler;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.sequence.Sequence;
import java.util.List;
import java.util.SortedMap;

/**
 * One sweep point, compiled for one device and within its limits.
 *
 * @param sequence what was asked for
 * @param device what it is for
 * @param program all the scans, each {@code BeginShot … EndShot} and then the repetition delay
 * @param firstShot the first scan alone, without the repetition delay
 * @param carrierHz the carrier at the spins: the nearest that the device can make
 * @param lines the name of each TTL line in use, by its number
 * @param timeline the first shot, loops folded
 * @param margins how near it comes to each of the device's limits
 * @param warnings what was rounded by enough to matter
 */
public record Compiled(
        Sequence sequence,
        DeviceProfile device,
        Program program,
        Program firstShot,
        double carrierHz,
        SortedMap<Integer, String> lines,
        List<Entry> timeline,
        List<Margin> margins,
        List<String> warnings) {

    /** Returns the length of one shot. */
    public double shotSeconds() {
        return device.hardware().tick().seconds(firstShot.ticks());
    }
}
