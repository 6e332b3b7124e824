package io.spinseq.internal.sample;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * Nodes and weights that stand for a spread.
 *
 * <p>Each is the midpoint rule after a smooth change of variable that sends the weights to zero at both ends. That
 * converges far faster than equally likely draws, and the uneven spacing smears out the false echo that an even comb
 * of detunings would give.
 */
final class Quadrature {
    /** Gaussian nodes are the quantiles of a Gaussian this much wider, so that they reach into the tails. */
    private static final double GAUSSIAN_REACH = 2.5;

    /** The deviations, in rising order. */
    final double[] nodes;

    /** They add up to 1. */
    final double[] weights;

    Quadrature(Sample.Spread spread, int count) {
        nodes = new double[count];
        weights = new double[count];
        if (spread.width() == 0 || count == 1) {
            Arrays.fill(weights, 1.0 / count);
            return;
        }
        for (int i = 0; i < count; i++) {
            place(spread.shape(), i, (2.0 * i + 1 - count) / count);
        }
        normalize(weights);
        double scale = spread.width() * varianceCorrection(spread.shape());
        for (int i = 0; i < count; i++) {
            nodes[i] *= scale;
        }
    }

    static void normalize(double[] weights) {
        double total = Arrays.stream(weights).sum();
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= total;
        }
    }

    /**
     * Returns g such that the pairs {@code (i, i·g mod count)} cover the square evenly: of the numbers near the golden
     * section, the one for which {@code count / g} has the smallest terms in its continued fraction (Zaremba's rule).
     */
    static int latticeStride(int count) {
        int golden = (int) Math.round(count * (Math.sqrt(5) - 1) / 2);
        int best = 1;
        for (int stride = Math.max(1, golden - 100); stride < Math.min(count, golden + 100); stride++) {
            if (largestTerm(count, stride) < largestTerm(count, best)) {
                best = stride;
            }
        }
        return best;
    }

    private static int largestTerm(int numerator, int denominator) {
        if (denominator == 0) {
            // A common factor would use some nodes twice and others never.
            return numerator == 1 ? 0 : Integer.MAX_VALUE;
        }
        return Math.max(numerator / denominator, largestTerm(denominator, numerator % denominator));
    }

    /** Sets the node at u in (−1, 1) for a width of 1; its weight is the density there times dx/du. */
    private void place(Sample.Shape shape, int i, double u) {
        switch (shape) {
            case UNIFORM -> {
                nodes[i] = Math.sin(Math.PI / 2 * u);
                weights[i] = Math.cos(Math.PI / 2 * u);
            }
            case GAUSSIAN -> {
                double quantile = Math.sqrt(2) * Erf.erfInv(u);
                nodes[i] = GAUSSIAN_REACH * quantile;
                weights[i] = Math.exp((quantile * quantile - nodes[i] * nodes[i]) / 2);
            }
            case LORENTZIAN -> {
                // The tails that this leaves out weigh about as much as the error of the rest.
                double stretched = u * (Math.log(nodes.length) + 2);
                nodes[i] = Math.sinh(stretched);
                weights[i] = 1 / Math.cosh(stretched);
            }
        }
    }

    /** Returns the factor that makes the variance exact, which matters when there are few nodes. */
    private double varianceCorrection(Sample.Shape shape) {
        double variance = 0;
        for (int i = 0; i < nodes.length; i++) {
            variance += weights[i] * nodes[i] * nodes[i];
        }
        return switch (shape) {
            case UNIFORM -> Math.sqrt(1 / (3 * variance));
            case GAUSSIAN -> Math.sqrt(1 / variance);
            case LORENTZIAN -> 1;
        };
    }
}
