package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.solver.ErrorBox;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Makes a design hold between its points: it finds the error's peaks on a dense grid, and adds them as points. */
final class Exchange {
    static final int MOST_ROUNDS = 8;

    private Exchange() {}

    /** Does {@link Descent#shorten}, until what it promises of its points holds over the whole box. */
    static boolean shorten(
            Plan plan, Descent descent, BitSet negated, double weight, double leeway, double precision, double cutoff) {
        boolean settled = descent.shorten(weight, plan.radius(), leeway, precision, cutoff);
        double overlooked = Math.max(leeway / 10, plan.radius() * Plan.MARGIN / 2);
        for (int round = 0; settled && round < MOST_ROUNDS; round++) {
            if (!addPeaks(plan.problem, descent, negated, descent.worstDistance(), overlooked)) {
                break;
            }
            settled = descent.shorten(descent.weight(), plan.radius(), leeway, precision, cutoff);
        }
        return settled;
    }

    /** Adds the peaks further than {@code distance} from the gate, if any is further by {@code leeway}; else false. */
    static boolean addPeaks(Problem problem, Descent descent, BitSet negated, double distance, double leeway) {
        if (!problem.isRobust()) {
            return false;
        }
        List<ErrorBox.Peak> peaks =
                ErrorBox.peaks(problem.request, problem.schedule(descent.pulse()), problem.slackRad());
        if (Penalty.distance(peaks.get(0).infidelity()) <= distance + leeway) {
            return false;
        }
        List<Point> points = new ArrayList<>(descent.points());
        int most = points.size() * 3 / 2 + Lanes.WIDTH;
        for (ErrorBox.Peak peak : peaks) {
            if (Penalty.distance(peak.infidelity()) > distance + leeway / 2 && points.size() < most) {
                points.add(problem.point(peak, negated));
            }
        }
        descent.retarget(points);
        return true;
    }
}
