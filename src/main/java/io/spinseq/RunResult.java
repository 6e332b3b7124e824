package io.spinseq;

import io.spinseq.result.LinkStats;
import io.spinseq.result.PointResult;
import io.spinseq.result.Shot;
import io.spinseq.spin.BlochVector;
import java.util.List;

/**
 * What a whole run gave. After a run on hardware the spins' states are predictions, and there are no signals or counts.
 *
 * @param points one for each point of the sweep
 * @param link what was sent to the device
 */
public record RunResult(List<PointResult> points, LinkStats link) {
    /** Copies the list. */
    public RunResult {
        points = List.copyOf(points);
    }

    /** Returns the state of the first spin at the end of the last shot. */
    public BlochVector finalState() {
        List<Shot> shots = points.get(points.size() - 1).shots();
        return shots.get(shots.size() - 1).spins().get(0).bloch();
    }
}
