package io.spinseq.internal.solver;

import io.spinseq.spin.Su2;

/**
 * A rotation about an axis in the x-y plane.
 *
 * @param angleRad not negative, and possibly more than a turn
 * @param phaseRad the axis, from x towards y
 */
record Rotation(double angleRad, double phaseRad) {
    /** Returns the rotation by an angle of either sign; a negative one is about the opposite axis. */
    static Rotation signed(double angleRad, double phaseRad) {
        return new Rotation(Math.abs(angleRad), angleRad < 0 ? phaseRad + Math.PI : phaseRad);
    }

    Su2 su2() {
        return Su2.rotation(Math.cos(phaseRad), Math.sin(phaseRad), 0, angleRad);
    }
}
