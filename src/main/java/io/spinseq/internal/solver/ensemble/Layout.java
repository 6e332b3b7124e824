package io.spinseq.internal.solver.ensemble;

/** Puts a pulse's segments on whole ticks, none shorter than the device allows. */
final class Layout {
    /** Lengths within this fraction are as good as each other. */
    private static final double RESOLUTION = 1e-4;

    /** Cutting long slots anew spoils a pulse, so it must gain more. */
    private static final double COARSE_RESOLUTION = 5e-3;

    private static final double LONG_SLOT = 0.25;

    /** Slots of a few ticks each can waste so much that one for each tick is the better start. */
    private static final double WASTEFUL = 0.9;

    /** Steps in place of a smooth phase lengthen a pulse by about this share, times a slot's half angle squared. */
    private static final double COST_OF_STEPS = 0.1;

    private Layout() {}

    static long ticks(Problem problem, double length) {
        return Math.max(problem.grid.minTicks(), (long) Math.ceil(length / problem.tick() - 1e-6));
    }

    /** Returns the number of equal slots, near the one wanted, that loses least time to their whole ticks. */
    static int slotCount(Plan plan, double length, int wanted) {
        long ticks = ticks(plan.problem, length);
        long least = plan.problem.grid.minTicks();
        int most = (int) Math.min(Plan.MOST_SLOTS, covering(ticks, least));
        int centre = Math.min(most, wanted);
        double slot = length * plan.problem.reach / centre;
        double resolution = slot > LONG_SLOT ? COARSE_RESOLUTION : RESOLUTION;
        int best = span(ticks, most, least) < span(ticks, centre, least) * WASTEFUL ? most : centre;
        double leastCost = span(ticks, best, least);
        for (int away = 1; away <= centre / 5; away++) {
            for (int count = centre - away; count <= Math.min(most, centre + away); count += 2 * away) {
                double coarsening = Math.max(0, (double) centre * centre / ((double) count * count) - 1);
                double cost = span(ticks, count, least) * (1 + COST_OF_STEPS * slot * slot * coarsening);
                if (cost < leastCost * (1 - resolution)) {
                    best = count;
                    leastCost = cost;
                }
            }
        }
        return best;
    }

    private static double span(long ticks, int slots, long least) {
        return (double) slots * (double) Math.max(least, covering(ticks, slots));
    }

    private static long covering(long total, long each) {
        return (total + each - 1) / each;
    }

    /** Returns the length of so many equal slots that cover {@code length}. */
    static double span(Problem problem, double length, int slots) {
        return span(ticks(problem, length), slots, problem.grid.minTicks()) * problem.tick();
    }

    /** Returns the pulse stretched to at least {@code length}. Equal slots stay equal. */
    static Pulse atLeast(Plan plan, Pulse pulse, double length, boolean asSlots) {
        Problem problem = plan.problem;
        long ticks = ticks(problem, length);
        if (!asSlots) {
            return exactly(problem, pulse, Math.max(ticks, pulse.size() * problem.grid.minTicks()));
        }
        int slots = slotCount(plan, length, pulse.size());
        return pulse.resampled(slots, span(problem, length, slots), problem.slope);
    }

    /** Returns the pulse stretched to a number of ticks, which must leave room for all its segments. */
    static Pulse exactly(Problem problem, Pulse pulse, long ticks) {
        long least = problem.grid.minTicks();
        int size = pulse.size();
        Pulse laid = new Pulse(new double[size], new double[size], new double[size]);
        double total = pulse.length();
        double time = 0;
        long start = 0;
        for (int k = 0; k < size; k++) {
            double middle = time + pulse.lengths[k] / 2;
            time += pulse.lengths[k];
            long latest = ticks - (size - 1 - k) * least;
            long end = k == size - 1
                    ? ticks
                    : Math.min(latest, Math.max(start + least, Math.round(time / total * (double) ticks)));
            laid.lengths[k] = (double) (end - start) * problem.tick();
            laid.slopes[k] = pulse.slopes[k];
            laid.phases[k] = pulse.phases[k] + problem.slope * ((double) (start + end) / 2 * problem.tick() - middle);
            start = end;
        }
        return laid;
    }
}
