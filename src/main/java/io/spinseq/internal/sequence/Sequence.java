package io.spinseq.internal.sequence;

import io.spinseq.internal.input.Origin;
import io.spinseq.internal.sample.Sample;
import io.spinseq.spin.Spin;
import java.util.List;

/**
 * An experiment at one point of its sweep.
 *
 * @param name for titles and file headers; any text
 * @param parameters the value of each swept parameter here, in the order written, in seconds, hertz or radians
 * @param drive the RF source
 * @param spins what the gates are solved for; at least one
 * @param sample what the simulator holds
 * @param scans how often the steps are played
 * @param mergeGates neighbouring gates become one pulse
 * @param steps the top-level steps
 */
public record Sequence(
        String name,
        List<Parameter> parameters,
        Drive drive,
        List<Spin> spins,
        Sample sample,
        Scans scans,
        boolean mergeGates,
        List<Step> steps) {

    /** A swept parameter's value; the unit is {@code s}, {@code Hz}, {@code rad}, or empty for a plain number. */
    public record Parameter(String name, double value, String unit) {}

    /** The RF source; {@code rabiHz} is the nutation rate at amplitude 1. */
    public record Drive(Origin origin, double carrierHz, double rabiHz) {}

    /** How often the steps are played, and the repetition delay after each time. */
    public record Scans(Origin origin, long count, double delaySeconds) {}
}
