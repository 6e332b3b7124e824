package io.spinseq.internal.solver.ensemble;

import io.spinseq.internal.cancel.Interrupts;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The BFGS method with a dense inverse Hessian and a weak Wolfe line search (Nocedal and Wright, Numerical
 * Optimization, chapter 6). Commons Math has no quasi-Newton method. This one allocates nothing as it runs, and keeps
 * what it has learnt of the curvature when the function is changed a little between runs.
 */
final class Bfgs {
    /** A function with its gradient. */
    @FunctionalInterface
    interface Function {
        double evaluate(double[] x, double[] gradient);
    }

    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double FLATTENING = 0.9;
    private static final int MOST_TRIALS = 25;
    private static final double LONGEST_STEP = 1.0;

    /** Progress is judged over this many iterations. */
    private static final int WINDOW = 8;

    private final int size;
    private final double[][] inverse;
    private final double[] x;
    private final double[] gradient;
    private final double[] direction;
    private final double[] trial;
    private final double[] trialGradient;
    private final double[] product;
    private final double[] step;
    private double value;
    private long evaluations;

    /** Starts at {@code x}, which it moves, with a diagonal inverse Hessian. A zero there holds its variable still. */
    Bfgs(double[] x, double[] diagonal) {
        this.x = x;
        size = x.length;
        inverse = new double[size][size];
        for (int i = 0; i < size; i++) {
            inverse[i][i] = diagonal[i];
        }
        gradient = new double[size];
        direction = new double[size];
        trial = new double[size];
        trialGradient = new double[size];
        product = new double[size];
        step = new double[size];
    }

    /** Returns an iteration's nominal cost in nanoseconds, without its evaluations. */
    static long work(int size) {
        return size * (40L + size / 3);
    }

    long evaluations() {
        return evaluations;
    }

    /** Sets a variable and holds it there; the others move as the curvature says they should to make up for it. */
    void hold(int index, double at) {
        double pivot = inverse[index][index];
        if (pivot > 0) {
            System.arraycopy(inverse[index], 0, step, 0, size);
            addScaled(x, (at - x[index]) / pivot, step);
            for (int i = 0; i < size; i++) {
                addScaled(inverse[i], -step[i] / pivot, step);
                inverse[i][index] = 0;
            }
            Arrays.fill(inverse[index], 0);
        }
        x[index] = at;
    }

    /**
     * Descends until it is {@code done}, or a few iterations gain less than
     * {@code absolute + relative · value}, or the evaluations are spent. The function was last evaluated at the result.
     */
    void minimise(Function function, BooleanSupplier done, double absolute, double relative, long mostEvaluations) {
        long last = evaluations + mostEvaluations;
        value = function.evaluate(x, gradient);
        evaluations++;
        multiply(gradient, direction);
        double earlier = value;
        for (int iteration = 1; !done.getAsBoolean() && evaluations < last; iteration++) {
            Interrupts.check();
            if (!searchLine(function)) {
                function.evaluate(x, gradient);
                return;
            }
            update();
            if (iteration % WINDOW == 0) {
                if (earlier - value < absolute + relative * value) {
                    return;
                }
                earlier = value;
            }
        }
    }

    /** Finds a trial point along −direction. */
    private boolean searchLine(Function function) {
        double slope = -dot(gradient, direction);
        if (!(slope < 0)) {
            return false;
        }
        double largest = 0;
        for (int i = 0; i < size; i++) {
            double magnitude = Math.abs(direction[i]);
            largest = magnitude > largest ? magnitude : largest;
        }
        double limit = LONGEST_STEP / largest;
        double length = Math.min(1, limit);
        boolean shrunk = false;
        for (int attempt = 0; attempt < MOST_TRIALS; attempt++) {
            System.arraycopy(x, 0, trial, 0, size);
            addScaled(trial, -length, direction);
            double reached = function.evaluate(trial, trialGradient);
            evaluations++;
            if (!(reached < value + SUFFICIENT_DECREASE * length * slope)) {
                double parabola = -slope * length / (2 * (reached - value - slope * length));
                length *= parabola > 0.02 ? Math.min(parabola, 0.5) : 0.02;
                shrunk = true;
            } else if (!shrunk && length < limit && -dot(trialGradient, direction) < FLATTENING * slope) {
                length = Math.min(4 * length, limit);
            } else {
                value = reached;
                return true;
            }
        }
        return false;
    }

    /** Moves to the trial point, and corrects the inverse Hessian and the direction with one matrix product. */
    private void update() {
        multiply(trialGradient, product);
        double curvature = 0;
        double weighted = 0;
        for (int i = 0; i < size; i++) {
            double change = trialGradient[i] - gradient[i];
            double image = product[i] - direction[i];
            step[i] = trial[i] - x[i];
            curvature += step[i] * change;
            weighted += image * change;
            direction[i] = product[i];
            product[i] = image;
        }
        System.arraycopy(trial, 0, x, 0, size);
        System.arraycopy(trialGradient, 0, gradient, 0, size);
        if (curvature > 0 && weighted > 0) {
            double along = (1 + weighted / curvature) / (2 * curvature);
            for (int i = 0; i < size; i++) {
                product[i] = along * step[i] - product[i] / curvature;
            }
            for (int i = 0; i < size; i++) {
                addScaled(inverse[i], step[i], product, product[i], step);
            }
            addScaled(direction, dot(step, gradient), product, dot(product, gradient), step);
        }
    }

    /** Sums rows, not columns: the matrix is symmetric, and this way the compiler may use vectors. */
    private void multiply(double[] vector, double[] result) {
        Arrays.fill(result, 0);
        for (int i = 1; i < size; i += 2) {
            addScaled(result, vector[i - 1], inverse[i - 1], vector[i], inverse[i]);
        }
        if (size % 2 == 1) {
            addScaled(result, vector[size - 1], inverse[size - 1]);
        }
    }

    private static void addScaled(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    private static void addScaled(double[] sum, double factor, double[] term, double otherFactor, double[] other) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i] + otherFactor * other[i];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
