package io.spinseq.internal.solver.ensemble;

import java.util.Arrays;

/** A pulse at full amplitude, in the units of its {@link Problem}. Its arrays are never changed. */
final class Pulse {
    final double[] lengths;

    /** At each segment's middle. */
    final double[] phases;

    /** The phase's rate of change in each segment. */
    final double[] slopes;

    Pulse(double[] lengths, double[] phases, double[] slopes) {
        this.lengths = lengths;
        this.phases = phases;
        this.slopes = slopes;
    }

    /** Returns equal slots, given their phases in the frame that turns with {@code slope}. */
    static Pulse ofSlots(double length, double[] phasesInFrame, double slope) {
        int slots = phasesInFrame.length;
        Pulse pulse = new Pulse(new double[slots], new double[slots], new double[slots]);
        for (int k = 0; k < slots; k++) {
            pulse.lengths[k] = length / slots;
            pulse.phases[k] = phasesInFrame[k] + slope * length * (k + 0.5) / slots;
            pulse.slopes[k] = slope;
        }
        return pulse;
    }

    int size() {
        return lengths.length;
    }

    double length() {
        double sum = 0;
        for (double length : lengths) {
            sum += length;
        }
        return sum;
    }

    /** Returns whether it is equal slots that share one slope. */
    boolean isUniform() {
        for (int k = 1; k < size(); k++) {
            if (lengths[k] != lengths[0] || slopes[k] != slopes[0]) {
                return false;
            }
        }
        return true;
    }

    /** Returns the phases in the frame that turns with {@code slope}, each within π of the one before. */
    double[] unwrapped(double slope) {
        double[] unwrapped = new double[size()];
        double time = 0;
        double last = 0;
        for (int k = 0; k < size(); k++) {
            last += Trig.wrap(phases[k] - slope * (time + lengths[k] / 2) - last);
            unwrapped[k] = last;
            time += lengths[k];
        }
        return unwrapped;
    }

    /** Returns this shape, as the frame that turns with {@code slope} sees it, on equal slots and another length. */
    Pulse resampled(int slots, double length, double slope) {
        double[] old = unwrapped(slope);
        boolean uniform = isUniform() && slopes[0] == slope;
        if (uniform && slots == old.length) {
            return ofSlots(length, old, slope);
        }
        // Each slot takes the direction of the mean field, which keeps a jump sharp where interpolation would smear it.
        double[] x = new double[slots];
        double[] y = new double[slots];
        double width = length() / slots;
        double start = 0;
        for (int j = 0; j < old.length; j++) {
            double end = start + lengths[j];
            double rise = uniform ? gentlerStep(old, j) / lengths[j] : slopes[j] - slope;
            for (int k = (int) (start / width); k < slots && k * width < end; k++) {
                double from = Math.max(start, k * width);
                double to = Math.min(end, (k + 1) * width);
                double phase = old[j] + rise * (from + to - start - end) / 2;
                x[k] += (to - from) * Trig.cos(phase);
                y[k] += (to - from) * Trig.sin(phase);
            }
            start = end;
        }
        double[] fresh = new double[slots];
        Arrays.setAll(fresh, k -> StrictMath.atan2(y[k], x[k]));
        return ofSlots(length, fresh, slope);
    }

    private static double gentlerStep(double[] phases, int k) {
        if (phases.length < 3) {
            return 0;
        }
        int middle = Math.max(1, Math.min(phases.length - 2, k));
        double before = phases[middle] - phases[middle - 1];
        double after = phases[middle + 1] - phases[middle];
        return before * after <= 0 ? 0 : Math.abs(before) < Math.abs(after) ? before : after;
    }

    /** Returns whether the longest segment's halves would be no shorter than {@code shortest}. */
    boolean canSplit(double shortest) {
        return lengths[longest()] >= 2 * shortest;
    }

    private int longest() {
        int longest = 0;
        for (int k = 1; k < size(); k++) {
            longest = lengths[k] > lengths[longest] ? k : longest;
        }
        return longest;
    }

    /** Returns the same pulse with its longest segment in two halves, and every segment at least {@code shortest}. */
    Pulse split(double shortest) {
        int longest = longest();
        Pulse finer = new Pulse(new double[size() + 1], new double[size() + 1], new double[size() + 1]);
        for (int k = 0; k <= size(); k++) {
            int from = k > longest ? k - 1 : k;
            double side = from != longest ? 0 : k == longest ? -0.25 : 0.25;
            finer.lengths[k] = Math.max(shortest, from == longest ? lengths[from] / 2 : lengths[from]);
            finer.phases[k] = phases[from] + side * slopes[from] * lengths[from];
            finer.slopes[k] = slopes[from];
        }
        return finer;
    }

    Pulse withPhases(double[] others) {
        return new Pulse(lengths, Arrays.copyOf(others, size()), slopes);
    }
}
