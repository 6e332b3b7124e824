package io.spinseq.internal.sample;

import java.util.Arrays;

/**
 * Solves Bloch's equations under a constant field in the x-z plane:
 *
 * <pre>
 * x′ = −Δ·y − x/T2      y′ = Δ·x − Ω·z − y/T2      z′ = Ω·y + (1 − z)/T1
 * </pre>
 *
 * <p>The solution is the affine map {@code r → M·r + b}, stored as three rows {@code (M | b)}. This runs once for each
 * member and distinct segment, so it allocates nothing; an instance is for one thread.
 */
final class BlochMap {
    static final int SIZE = 12;

    /** With a generator of at most this norm, {@link #TERMS} terms of its exponential leave out less than 3e-18. */
    private static final double SMALL = 0.25;

    private static final int TERMS = 12;

    private final double longitudinalRate;
    private final double transverseRate;
    private final double[] map = new double[SIZE];
    private final double[] half = new double[SIZE];

    BlochMap(double t1Seconds, double t2Seconds) {
        longitudinalRate = 1 / t1Seconds;
        transverseRate = 1 / t2Seconds;
    }

    /** Writes the map for Ω = 2π·{@code driveHz} and Δ = 2π·{@code detuningHz} into {@code out} from {@code at} on. */
    void solve(double driveHz, double detuningHz, double seconds, double[] out, int at) {
        double nutation = 2 * Math.PI * driveHz * seconds;
        double precession = 2 * Math.PI * detuningHz * seconds;
        if (longitudinalRate == 0 && transverseRate == 0) {
            rotate(nutation, precession);
        } else {
            exponentiate(nutation, precession, longitudinalRate * seconds, transverseRate * seconds);
        }
        System.arraycopy(map, 0, out, at, SIZE);
    }

    /** Rodrigues's formula for the rotation vector (nutation, 0, precession). */
    private void rotate(double nutation, double precession) {
        double angle = Math.sqrt(nutation * nutation + precession * precession);
        double nx = angle == 0 ? 1 : nutation / angle;
        double nz = angle == 0 ? 0 : precession / angle;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        map[0] = cos + nx * nx * (1 - cos);
        map[1] = -nz * sin;
        map[2] = nx * nz * (1 - cos);
        map[4] = nz * sin;
        map[5] = cos;
        map[6] = -nx * sin;
        map[8] = map[2];
        map[9] = nx * sin;
        map[10] = cos + nz * nz * (1 - cos);
    }

    /** Scaling and squaring, which unlike the closed form has no special cases such as critical damping. */
    private void exponentiate(double nutation, double precession, double recovery, double decay) {
        double norm = Math.abs(nutation) + Math.abs(precession) + Math.max(recovery, decay);
        int squarings = Math.max(0, Math.getExponent(norm / SMALL) + 1);
        double scale = Math.scalb(1.0, -squarings);
        // The map is held less the identity, so that slow relaxation is not lost against the 1s.
        Arrays.fill(map, 0);
        for (int term = TERMS; term > 0; term--) {
            double step = scale / term;
            for (int column = 0; column < 4; column++) {
                double x = map[column] + (column == 0 ? 1 : 0);
                double y = map[4 + column] + (column == 1 ? 1 : 0);
                double z = map[8 + column] + (column == 2 ? 1 : 0);
                map[column] = step * (-precession * y - decay * x);
                map[4 + column] = step * (precession * x - nutation * z - decay * y);
                map[8 + column] = step * (nutation * y + recovery * ((column == 3 ? 1 : 0) - z));
            }
        }
        for (int i = 0; i < squarings; i++) {
            square();
        }
        map[0] += 1;
        map[5] += 1;
        map[10] += 1;
    }

    /** (1 + E)² = 1 + (2E + E²). */
    private void square() {
        System.arraycopy(map, 0, half, 0, SIZE);
        for (int row = 0; row < SIZE; row += 4) {
            for (int column = 0; column < 4; column++) {
                map[row + column] = 2 * half[row + column]
                        + half[row] * half[column]
                        + half[row + 1] * half[4 + column]
                        + half[row + 2] * half[8 + column];
            }
        }
    }
}
