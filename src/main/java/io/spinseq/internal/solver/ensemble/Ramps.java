package io.spinseq.internal.solver.ensemble;

/** Cuts a pulse of many slots into the few linear ramps that fit its phase best, by dynamic programming. */
final class Ramps {
    private final Pulse slots;
    private final double slot;
    private final double slope;

    /** Sums over the first k slots of the phase, of its square, and of its product with the slot's number. */
    private final double[] sum;

    private final double[] sumOfSquares;
    private final double[] moment;

    /** Whether the pieces may slope, or must be level. */
    private final boolean sloping;

    Ramps(Pulse slots, boolean sloping) {
        this.slots = slots;
        this.sloping = sloping;
        slot = slots.lengths[0];
        slope = slots.slopes[0];
        double[] phases = slots.unwrapped(slope);
        sum = new double[phases.length + 1];
        sumOfSquares = new double[phases.length + 1];
        moment = new double[phases.length + 1];
        for (int k = 0; k < phases.length; k++) {
            sum[k + 1] = sum[k] + phases[k];
            sumOfSquares[k + 1] = sumOfSquares[k] + phases[k] * phases[k];
            moment[k + 1] = moment[k] + k * phases[k];
        }
    }

    /** Returns {@code count} segments, at most one for each slot, each at least {@code shortest}. */
    Pulse cut(int count, double shortest) {
        int[] ends = ends(count, Math.max(1, Math.min(slots.size() / count, (int) Math.ceil(shortest / slot))));
        Pulse ramps = new Pulse(new double[count], new double[count], new double[count]);
        double time = 0;
        for (int k = 0; k < count; k++) {
            int from = ends[k];
            int to = ends[k + 1];
            ramps.lengths[k] = Math.max((to - from) * slot, shortest);
            ramps.slopes[k] = slope + rise(from, to) * (to - from) / ramps.lengths[k];
            ramps.phases[k] = (sum[to] - sum[from]) / (to - from) + slope * (time + ramps.lengths[k] / 2);
            time += ramps.lengths[k];
        }
        return ramps;
    }

    private int[] ends(int count, int least) {
        int size = slots.size();
        double[] cost = new double[size + 1];
        int[][] previous = new int[count + 1][size + 1];
        for (int to = least; to <= size; to++) {
            cost[to] = residual(0, to);
        }
        for (int pieces = 2; pieces <= count; pieces++) {
            int longest = Math.max(4 * size / count, 2 * least);
            for (int to = size; to >= pieces * least; to--) {
                double best = Double.POSITIVE_INFINITY;
                for (int from = Math.max((pieces - 1) * least, to - longest); from <= to - least; from++) {
                    double total = cost[from] + residual(from, to);
                    if (total < best) {
                        best = total;
                        previous[pieces][to] = from;
                    }
                }
                cost[to] = best;
            }
        }
        int[] ends = new int[count + 1];
        ends[count] = size;
        for (int pieces = count; pieces > 1; pieces--) {
            ends[pieces - 1] = previous[pieces][ends[pieces]];
        }
        return ends;
    }

    /** Returns the least-squares rise of the phase from slot to slot. */
    private double rise(int from, int to) {
        return sloping && to - from > 1 ? covariance(from, to) / spread(to - from) : 0;
    }

    private double residual(int from, int to) {
        double total = sum[to] - sum[from];
        return sumOfSquares[to]
                - sumOfSquares[from]
                - total * total / (to - from)
                - rise(from, to) * covariance(from, to);
    }

    private double covariance(int from, int to) {
        return moment[to] - moment[from] - (from + to - 1) / 2.0 * (sum[to] - sum[from]);
    }

    private static double spread(double count) {
        return count * (count * count - 1) / 12;
    }
}
