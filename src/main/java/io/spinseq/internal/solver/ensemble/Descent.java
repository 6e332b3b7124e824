package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.internal.solver.ensemble.Model.Freedom;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * One pulse on its way downhill. It is shortened by minimising {@code length + penalty} under ever heavier weights.
 * Each such minimum is a lower bound on the length at which this valley meets the gates, and lies half way between the
 * present length and that one. So a hopeless start is dropped early and a good one need not be followed to the end.
 */
final class Descent {
    private static final double WEIGHT_STEP = 8;
    private static final double HEAVIEST = 1e14;

    private static final double TRUSTED_PENALTY = 0.025;

    private static final int MOST_LEVELS = 12;
    private static final int HOP_REACH = 24;

    private final Model model;
    private final double[] variables;
    private final Bfgs bfgs;
    private final double timePrice;
    private final boolean stretches;
    private final long allowance;
    private Penalty penalty;
    private long work;

    /** Starts from the model's pulse; it stops for good once it has done {@code allowance} of nominal work. */
    Descent(Model model, Freedom freedom, List<Point> points, long allowance) {
        this.model = model;
        this.allowance = allowance;
        stretches = freedom == Freedom.EVERYTHING;
        variables = model.variables();
        bfgs = new Bfgs(variables, model.mobility(freedom));
        timePrice = 1 / model.pulse(variables).length();
        penalty = new Penalty(points);
    }

    /** Replaces the points, and keeps what is known of the curvature. */
    void retarget(List<Point> points) {
        Penalty next = new Penalty(points);
        next.weight = penalty.weight;
        next.radius = penalty.radius;
        penalty = next;
    }

    /**
     * Shortens the pulse until its {@link #estimate} is settled.
     *
     * @param radius the distance allowed from each gate
     * @param leeway it goes on until no point is further than this outside the radius
     * @param precision the fraction of the length that is not worth more work
     * @param cutoff it gives up once the length is sure to be above this
     * @return whether it settled
     */
    boolean shorten(double weight, double radius, double leeway, double precision, double cutoff) {
        penalty.radius = radius;
        for (penalty.weight = weight; ; penalty.weight *= WEIGHT_STEP) {
            run(timePrice, () -> false, precision * 0.1, 0);
            if (pulse().length() + penalty.value() / timePrice > cutoff) {
                return false;
            }
            if (penalty.worstDistance <= radius + leeway && penalty.value() <= 10 * precision) {
                return true;
            }
            if (isSpent() || penalty.weight > HEAVIEST) {
                return false;
            }
        }
    }

    /** With the length held, brings every point within {@code leeway} of the radius, or as near as it can. */
    boolean fit(double weight, double radius, double leeway, double patience) {
        penalty.weight = weight;
        penalty.radius = radius;
        run(0, () -> penalty.worstDistance <= radius + leeway, 0, patience);
        return penalty.worstDistance <= radius + leeway;
    }

    /**
     * With the length held, minimises the worst distance by Morrison's method: least squares of what exceeds a radius,
     * which Newton's steps raise to the optimum from below.
     */
    void level(double firstWeight, double floor, double precision, double cutoff) {
        double radius = penalty.radius;
        double weight = firstWeight;
        for (int round = 0; round < MOST_LEVELS; round++) {
            if (fit(weight, radius, Math.max(floor, precision * radius), Math.max(precision, 2e-3)) || isSpent()) {
                return;
            }
            radius += 0.8 * penalty.sumSquares / penalty.sumExcess;
            if (radius > cutoff) {
                return;
            }
            weight *= 4;
        }
    }

    /** Sets one phase for good. */
    void holdPhase(int segment, double variable) {
        bfgs.hold(segment, variable);
    }

    /** Moves one phase by a whole step, or two nearby phases, for as long as that lowers the penalty. */
    void hop(int phases, double step) {
        double[] gradient = new double[variables.length];
        double least = model.evaluate(variables, 0, penalty, gradient);
        double before = Double.POSITIVE_INFINITY;
        while (least < before && least > 0) {
            before = least;
            for (int first = 0; first < phases && !isSpent(); first++) {
                Interrupts.check();
                for (int second = first; second < Math.min(phases, first + HOP_REACH); second++) {
                    for (int signs = 0; signs < (second == first ? 2 : 4); signs++) {
                        double one = variables[first];
                        double other = variables[second];
                        variables[second] = other + (signs < 2 ? step : -step);
                        variables[first] = one + (signs % 2 == 0 ? step : -step);
                        double value = model.evaluate(variables, 0, penalty, gradient);
                        work += model.work(penalty.points.length);
                        if (value < least) {
                            least = value;
                        } else {
                            variables[first] = one;
                            variables[second] = other;
                        }
                    }
                }
            }
        }
    }

    double variable(int index) {
        return variables[index];
    }

    private void run(double price, BooleanSupplier done, double absolute, double relative) {
        long each = model.work(penalty.points.length) + Bfgs.work(variables.length);
        long before = bfgs.evaluations();
        bfgs.minimise(
                (x, gradient) -> model.evaluate(x, price, penalty, gradient),
                done,
                absolute,
                relative,
                (allowance - work) / each);
        work += each * (bfgs.evaluations() - before);
    }

    boolean isSpent() {
        return allowance - work < 2 * (model.work(penalty.points.length) + Bfgs.work(variables.length));
    }

    /** Returns a cautious {@link #estimate} if it ran out of work within {@code leeway} of its goal, else infinity. */
    double roughEstimate(double leeway) {
        boolean near = penalty.worstDistance <= penalty.radius + leeway && penalty.value() <= TRUSTED_PENALTY;
        return stretches && isSpent() && near ? estimate() + 2 * penalty.value() / timePrice : Double.POSITIVE_INFINITY;
    }

    /** Returns the length at which the last {@link #shorten} expects every point to be within the radius. */
    double estimate() {
        return pulse().length() + (stretches ? 2 * penalty.value() / timePrice : 0);
    }

    Pulse pulse() {
        return model.pulse(variables);
    }

    List<Point> points() {
        return List.of(penalty.points);
    }

    double penalty() {
        return penalty.value();
    }

    double radius() {
        return penalty.radius;
    }

    double weight() {
        return penalty.weight;
    }

    double worstDistance() {
        return penalty.worstDistance;
    }

    long work() {
        return work;
    }
}
