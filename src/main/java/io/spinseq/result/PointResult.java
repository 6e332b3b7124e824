package io.spinseq.result;

import java.util.List;

/**
 * What one point of a sweep gave. A sequence with no sweep has one point.
 *
 * @param point counted from 0
 * @param parameters the swept parameters, in the order written
 * @param shots one for each scan
 * @param signals one for each receiver window of a shot, in the order played; empty on real hardware
 */
public record PointResult(int point, List<ParameterValue> parameters, List<Shot> shots, List<Signal> signals) {
    /** Copies the lists. */
    public PointResult {
        parameters = List.copyOf(parameters);
        shots = List.copyOf(shots);
        signals = List.copyOf(signals);
    }
}
