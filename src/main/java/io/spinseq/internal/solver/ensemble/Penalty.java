package io.spinseq.internal.solver.ensemble;

import java.util.List;

/**
 * What a pulse is charged for missing its gates: {@code weight/2 · Σ excess²}, where a point's excess is the distance
 * in (w, x, y, z) from its propagator to its gate, less the radius allowed. At radius 0 a point's term is
 * {@code weight · (1 − Tr(V†U)/2)}. It also keeps the totals of the last evaluation.
 */
final class Penalty {
    final Point[] points;
    double weight = 1;
    double radius;

    double sumExcess;
    double sumSquares;
    double worstDistance;

    Penalty(List<Point> points) {
        this.points = points.toArray(new Point[0]);
    }

    /** Returns the distance at which the infidelity is as given. */
    static double distance(double infidelity) {
        return Math.sqrt(2 * infidelity / (1 + Math.sqrt(Math.max(0, 1 - infidelity))));
    }

    void reset() {
        sumExcess = 0;
        sumSquares = 0;
        worstDistance = 0;
    }

    /**
     * Charges a point whose {@code UV†} is (w, x, y, z). Returns the factor that makes (x, y, z) the gradient with
     * respect to δ, where U becomes {@code (1 + iδ·σ)U}.
     */
    double charge(int point, double w, double x, double y, double z) {
        double sign = w < 0 && points[point].anySign() ? -1 : 1;
        double even = sign * w;
        double distance = Math.sqrt(even > 0 ? 2 * (x * x + y * y + z * z) / (1 + even) : 2 - 2 * even);
        double excess = distance - radius;
        worstDistance = Math.max(worstDistance, distance);
        if (excess <= 0) {
            return 0;
        }
        sumExcess += excess;
        sumSquares += excess * excess;
        return sign * weight * excess / distance;
    }

    double value() {
        return weight / 2 * sumSquares;
    }
}
