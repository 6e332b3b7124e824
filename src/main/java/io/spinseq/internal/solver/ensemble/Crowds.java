package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.solver.GateRequest;
import io.spinseq.solver.Target;
import java.util.List;

/**
 * Groups spins that are nearly alike and share a gate. Their errors are not independent: they need one sign, and a
 * crowd of them behaves as a box of errors does.
 */
final class Crowds {
    /** Neighbours' fields differ by less than this share of their coupling. */
    private static final double NEAR = 0.15;

    /** More spins than this in a group add few conditions, and make the exact ones too ill-conditioned to solve. */
    private static final int ROOM = 5;

    private final int[] leaders;
    private final int[] sizes;

    Crowds(GateRequest request) {
        List<Target> targets = request.targets();
        leaders = new int[targets.size()];
        sizes = new int[targets.size()];
        for (int i = 0; i < leaders.length; i++) {
            leaders[i] = i;
            for (int j = 0; j < i; j++) {
                if (leaders[j] != leaders[i] && areNeighbours(targets.get(i), targets.get(j), request.rabiHz())) {
                    join(Math.min(leaders[i], leaders[j]), Math.max(leaders[i], leaders[j]), i);
                }
            }
        }
        for (int leader : leaders) {
            sizes[leader]++;
        }
    }

    private static boolean areNeighbours(Target one, Target other, double rabiHz) {
        double detuning = (one.spin().detuningHz() - other.spin().detuningHz()) / rabiHz;
        double apart = StrictMath.hypot(one.spin().coupling() - other.spin().coupling(), detuning);
        return apart < NEAR * Math.abs(one.spin().coupling()) && one.gate().overlap(other.gate()) > 1 - Problem.EXACT;
    }

    private void join(int kept, int merged, int last) {
        for (int i = 0; i <= last; i++) {
            leaders[i] = leaders[i] == merged ? kept : leaders[i];
        }
    }

    /** Returns the first spin of this one's group. */
    int leader(int spin) {
        return leaders[spin];
    }

    boolean any() {
        return independentSpins() < leaders.length;
    }

    /** Returns how many spins the search must, in effect, steer apart. */
    int independentSpins() {
        int count = 0;
        for (int size : sizes) {
            count += Math.min(ROOM, size);
        }
        return count;
    }
}
