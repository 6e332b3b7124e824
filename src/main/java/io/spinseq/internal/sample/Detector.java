package io.spinseq.internal.sample;

import io.spinseq.result.Counts;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.BinomialDistribution;

/** Draws projective counts. A draw depends only on the seed and on where it is made, never on earlier draws. */
final class Detector {
    private Detector() {}

    /** Returns the outcomes of the sample's measurements on a spin whose mean σz is {@code z}. */
    static Counts draw(Sample sample, double z, int point, long scan, int spin) {
        long state = sample.seed();
        for (long coordinate : new long[] {point, scan, spin}) {
            state = new SplittableRandom(state).nextLong() + coordinate;
        }
        double chanceOfOne = Math.max(0, Math.min(1, (1 - z) / 2));
        int ones = new BinomialDistribution(null, sample.counts(), chanceOfOne)
                .inverseCumulativeProbability(new SplittableRandom(state).nextDouble());
        return new Counts(sample.counts() - ones, ones);
    }
}
