package io.spinseq.solver;

import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Gates to test with. */
public final class Gates {
    private Gates() {}

    /** Returns gates spread evenly over SU(2). */
    public static List<Su2> random(long seed, int count) {
        Random random = new Random(seed);
        List<Su2> gates = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            gates.add(
                    new Su2(random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
                            .normalized());
        }
        return gates;
    }

    /** Returns rotations about x, z and a tilted axis by angles from tiny to a whole turn, either way. */
    public static List<Su2> awkward() {
        List<Su2> gates = new ArrayList<>();
        double[] degrees = {1e-7, 1e-3, 0.05, 0.3, 1, 4, 9, 13, 31, 45, 90, 100, 179.9, 180, 181, 270, 359, 360};
        for (int i = 0; i < degrees.length; i++) {
            double angle = Math.toRadians(i % 2 == 0 ? degrees[i] : -degrees[i]);
            gates.add(Su2.rotation(1, 0, 0, angle));
            gates.add(Su2.rotation(3, -4, 0, angle));
            gates.add(Su2.rotation(0, 0, 1, angle));
            gates.add(Su2.rotation(1, 2, 1, angle));
        }
        return gates;
    }

    /** Returns the distance in R⁴ from a propagator to the target's gate, or to the nearer of ± it. */
    public static double distance(Target target, Su2 made) {
        Su2 gate = target.sign() == Sign.FREE && target.gate().overlap(made) < 0
                ? target.gate().negated()
                : target.gate();
        return new Su2(gate.w() - made.w(), gate.x() - made.x(), gate.y() - made.y(), gate.z() - made.z()).norm();
    }
}
