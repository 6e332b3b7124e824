package io.spinseq.internal.solver;

import io.spinseq.solver.Sign;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;

/** The shortest way to write a gate as {@code Rx(last)·Ry(middle)·Rx(first)}. */
public final class Euler {
    /** An angle below this is the rounding of the gate's coordinates. */
    private static final double NOISE_RAD = 4e-15;

    private Euler() {}

    /** Returns the sequence, not rounded to a device. */
    public static Schedule pulse(OneSpin problem) {
        List<Segment> segments = new ArrayList<>(3);
        for (Rotation rotation : rotations(problem.gate(), problem.sign())) {
            if (problem.spin().detuningHz() == 0) {
                Ramp plain = problem.plain(rotation);
                segments.add(new Segment(plain.seconds(), 1, plain.phaseRad(), 0));
            } else {
                segments.add(problem.with(rotation.su2(), problem.sign()).shortest());
            }
        }
        return new Schedule(segments);
    }

    /** Returns the rotations that are not zero, first one first. */
    static List<Rotation> rotations(Su2 gate, Sign sign) {
        // (w, −x) = cos(middle/2)·(cos, sin)(sum) and (−y, −z) = sin(middle/2)·(cos, sin)(difference), where
        // last = sum + difference and first = sum − difference.
        double even = Math.sqrt(gate.w() * gate.w() + gate.x() * gate.x());
        double odd = Math.sqrt(gate.y() * gate.y() + gate.z() * gate.z());
        double sum = Math.atan2(-gate.x(), gate.w());
        double difference = Math.atan2(-gate.z(), -gate.y());
        double middle = 2 * Math.atan2(odd, even);
        double[] best;
        if (odd < NOISE_RAD) {
            best = reduced(sign, 2 * sum, 0, 0);
        } else {
            // A half turn about y fixes only the difference, and one rotation about x does as well as two.
            boolean halfTurn = even < NOISE_RAD;
            double turned = difference - Math.copySign(Math.PI, difference);
            double[] plus =
                    reduced(sign, halfTurn ? 0 : sum - difference, middle, (halfTurn ? difference : sum) + difference);
            double[] minus = reduced(sign, halfTurn ? 0 : sum - turned, -middle, (halfTurn ? turned : sum) + turned);
            best = total(minus) < total(plus) - NOISE_RAD ? minus : plus;
        }
        List<Rotation> rotations = new ArrayList<>(3);
        for (int k = 0; k < 3; k++) {
            if (Math.abs(best[k]) > NOISE_RAD) {
                rotations.add(Rotation.signed(best[k], k == 1 ? Math.PI / 2 : 0));
            }
        }
        return rotations;
    }

    /**
     * Brings each angle within half a turn. Every whole turn taken off negates the gate, so an exact sign may need one
     * put back, which costs least on the largest angle.
     */
    private static double[] reduced(Sign sign, double... angles) {
        boolean negated = false;
        int largest = 0;
        for (int k = 0; k < angles.length; k++) {
            double turns = Math.rint(angles[k] / (2 * Math.PI));
            angles[k] -= turns * 2 * Math.PI;
            negated ^= ((int) turns & 1) != 0;
            largest = Math.abs(angles[k]) > Math.abs(angles[largest]) ? k : largest;
        }
        if (negated && sign == Sign.EXACT) {
            angles[largest] -= Math.copySign(2 * Math.PI, angles[largest]);
        }
        return angles;
    }

    private static double total(double[] angles) {
        return Math.abs(angles[0]) + Math.abs(angles[1]) + Math.abs(angles[2]);
    }
}
