package io.spinseq.internal.sample;

import io.spinseq.spin.Spin;
import java.util.Arrays;

/** The copies of a sample's spins over which its spreads are drawn; those of one spin are neighbours. */
final class Members {
    final int perSpin;
    final double[] detuningHz;

    /** Each one's nutation rate at amplitude 1. */
    final double[] rabiHz;

    /** They add up to 1 for each spin. */
    final double[] weight;

    Members(Sample sample) {
        boolean spread =
                sample.detuningSpread().width() != 0 || sample.couplingSpread().width() != 0;
        perSpin = spread ? sample.members() : 1;
        int count = Math.multiplyExact(perSpin, sample.spins().size());
        detuningHz = new double[count];
        rabiHz = new double[count];
        weight = new double[count];

        Quadrature detunings = new Quadrature(sample.detuningSpread(), perSpin);
        Quadrature couplings = new Quadrature(sample.couplingSpread(), perSpin);
        long stride = Quadrature.latticeStride(perSpin);
        double[] shares = new double[perSpin];
        for (int i = 0; i < perSpin; i++) {
            // The lattice passes through the centre of both spreads.
            int partner = Math.floorMod((i - perSpin / 2) * stride + perSpin / 2, perSpin);
            shares[i] = detunings.weights[i] * couplings.weights[partner];
            int member = i;
            for (Spin spin : sample.spins()) {
                detuningHz[member] = spin.detuningHz() + detunings.nodes[i];
                rabiHz[member] = sample.rabiHz() * spin.coupling() * (1 + couplings.nodes[partner]);
                member += perSpin;
            }
        }
        Quadrature.normalize(shares);
        Arrays.setAll(weight, member -> shares[member % perSpin]);
    }

    int count() {
        return weight.length;
    }
}
