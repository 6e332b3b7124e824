package io.spinseq.internal.solver.ensemble;

import java.util.BitSet;
import java.util.List;

/**
 * Where a descent ended.
 *
 * @param negated the spins whose boxes aim for −V
 * @param points those for which it was designed
 * @param score its estimated length, or its worst distance if the length is given; infinite if it did not settle
 * @param distance its worst distance at the points
 * @param weight the penalty's last weight
 * @param work what it cost
 */
record Candidate(
        Pulse pulse, BitSet negated, List<Point> points, double score, double distance, double weight, long work) {

    static Candidate of(Descent descent, BitSet negated, double score) {
        return new Candidate(
                descent.pulse(),
                negated,
                descent.points(),
                score,
                descent.worstDistance(),
                descent.weight(),
                descent.work());
    }

    boolean isSettled() {
        return score < Double.POSITIVE_INFINITY;
    }

    /** Orders by score, and those that did not settle by how near they came. */
    static int betterFirst(Candidate one, Candidate other) {
        int order = Double.compare(one.score, other.score);
        return order != 0 ? order : Double.compare(one.distance, other.distance);
    }
}
