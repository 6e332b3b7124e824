package io.spinseq.internal.report;

import io.spinseq.result.PointResult;
import io.spinseq.result.Signal;
import java.util.Arrays;
import java.util.TreeSet;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * What the receiver heard at one point of a sweep, as a mean over the scans.
 *
 * @param signal all the windows against time
 * @param transform the first window against frequency; empty if it has too few points
 * @param thinned some points were left out
 */
record Acquired(String label, Trace signal, Trace transform, boolean thinned) {
    /** Later samples are left out. */
    static final int MOST_SAMPLES = 1 << 21;

    private static final int LEAST_TO_TRANSFORM = 8;

    record Trace(Column x, Column real, Column imaginary) {
        Trace() {
            this(Column.rounded(40), Column.rounded(14), Column.rounded(14));
        }

        void add(double at, double re, double im) {
            x.add(at);
            real.add(re);
            imaginary.add(im);
        }

        /** Keeps, of each run of points, those at which either part is lowest or highest. */
        Trace thinnedTo(int points) {
            if (x.size() <= points) {
                return this;
            }
            Trace kept = new Trace();
            int run = x.size() / (points / 4) + 1;
            for (int from = 0; from < x.size(); from += run) {
                TreeSet<Integer> extremes = new TreeSet<>();
                for (int sign = -1; sign <= 1; sign += 2) {
                    extremes.add(highest(real, sign, from, Math.min(x.size(), from + run)));
                    extremes.add(highest(imaginary, sign, from, Math.min(x.size(), from + run)));
                }
                extremes.forEach(i -> kept.add(x.get(i), real.get(i), imaginary.get(i)));
            }
            return kept;
        }

        private static int highest(Column values, int sign, int from, int to) {
            int best = from;
            for (int i = from + 1; i < to; i++) {
                if (sign * values.get(i) > sign * values.get(best) || Double.isNaN(values.get(best))) {
                    best = i;
                }
            }
            return best;
        }
    }

    /** Takes a result that has a signal, and keeps at most {@code points} points in each trace. */
    static Acquired of(PointResult result, int points) {
        int scans = result.shots().size();
        Trace signal = new Trace();
        for (Signal window : result.signals()) {
            // Windows of one point, as in an echo train, make one curve.
            if (signal.x.size() > 0 && signal.x.size() < MOST_SAMPLES && window.points() > 1) {
                signal.add(window.startSeconds(), Double.NaN, Double.NaN);
            }
            for (int k = 0; k < window.points() && signal.x.size() < MOST_SAMPLES; k++) {
                signal.add(window.seconds(k), window.real(k) / scans, window.imaginary(k) / scans);
            }
        }
        Trace transform = transform(result.signals().get(0), scans);
        return new Acquired(
                Words.settings(result.parameters()),
                signal.thinnedTo(points),
                transform.thinnedTo(points),
                Math.max(signal.x.size(), transform.x.size()) > points);
    }

    /** Fills with zeros to at least twice the length, and halves the first point, which would lift the baseline. */
    private static Trace transform(Signal window, int scans) {
        Trace transform = new Trace();
        int points = Math.min(MOST_SAMPLES, window.points());
        if (points < LEAST_TO_TRANSFORM) {
            return transform;
        }
        int size = 4 * Integer.highestOneBit(points - 1);
        double[][] bins = new double[2][size];
        Arrays.setAll(bins[0], k -> k < points ? window.real(k) / (k == 0 ? 2 : 1) : 0);
        Arrays.setAll(bins[1], k -> k < points ? window.imaginary(k) / (k == 0 ? 2 : 1) : 0);
        FastFourierTransformer.transformInPlace(bins, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int k = -size / 2; k < size / 2; k++) {
            int bin = Math.floorMod(k, size);
            transform.add(
                    k / (size * window.dwellSeconds()), bins[0][bin] / points / scans, bins[1][bin] / points / scans);
        }
        return transform;
    }
}
