package io.spinseq.spin;

import io.spinseq.error.InvalidInputException;

/**
 * An element of SU(2), {@code w + i(x σx + y σy + z σz)}, in Boozer's embedding coordinates. The coordinates are taken
 * as given; {@link #normalized} scales them to unit length.
 *
 * @param w half the trace
 * @param x the coefficient of iσx
 * @param y the coefficient of iσy
 * @param z the coefficient of iσz
 */
public record Su2(double w, double x, double y, double z) {
    /** The identity. */
    public static final Su2 IDENTITY = new Su2(1, 0, 0, 0);

    /** Returns {@code exp(−iθ n·σ/2)} for the axis n, of any length but zero, and the angle θ in radians. */
    public static Su2 rotation(double nx, double ny, double nz, double angleRad) {
        double length = Math.hypot(Math.hypot(nx, ny), nz);
        if (!(length > 0) || !Double.isFinite(length) || !Double.isFinite(angleRad)) {
            throw new InvalidInputException("a rotation needs a finite angle and a finite axis that is not zero");
        }
        double sin = -Math.sin(angleRad / 2);
        return new Su2(Math.cos(angleRad / 2), sin * (nx / length), sin * (ny / length), sin * (nz / length));
    }

    /** Returns the rotation about z by an angle in radians. */
    public static Su2 rotationZ(double angleRad) {
        return new Su2(Math.cos(angleRad / 2), 0, 0, -Math.sin(angleRad / 2));
    }

    /** Returns OpenQASM's U(θ, φ, λ) as {@code Rz(φ)·Ry(θ)·Rz(λ)}; angles are in radians. */
    public static Su2 u(double thetaRad, double phiRad, double lambdaRad) {
        return rotationZ(phiRad).times(rotation(0, 1, 0, thetaRad)).times(rotationZ(lambdaRad));
    }

    /** Returns the matrix product {@code this · first}, in which {@code first} acts first. */
    public Su2 times(Su2 first) {
        return new Su2(
                w * first.w - x * first.x - y * first.y - z * first.z,
                w * first.x + x * first.w - y * first.z + z * first.y,
                w * first.y + y * first.w - z * first.x + x * first.z,
                w * first.z + z * first.w - x * first.y + y * first.x);
    }

    /** Returns the Hermitian conjugate. */
    public Su2 inverse() {
        return new Su2(w, -x, -y, -z);
    }

    /** Returns −V, which is the same rotation of one spin. */
    public Su2 negated() {
        return new Su2(-w, -x, -y, -z);
    }

    /** Returns the length of (w, x, y, z). */
    public double norm() {
        return Math.sqrt(w * w + x * x + y * y + z * z);
    }

    /** Returns this scaled to unit length. */
    public Su2 normalized() {
        double norm = norm();
        return new Su2(w / norm, x / norm, y / norm, z / norm);
    }

    /** Returns {@code Tr(V†U)/2}: 1 for equal elements and −1 for opposite ones. */
    public double overlap(Su2 other) {
        return w * other.w + x * other.x + y * other.y + z * other.z;
    }

    /** Returns {@code 1 − |Tr(V†U)/2|²}, from the vector part of V†U so that 1e-20 is not lost to rounding. */
    public double infidelity(Su2 other) {
        Su2 error = inverse().times(other);
        return error.x * error.x + error.y * error.y + error.z * error.z;
    }

    /** Returns the state to which this takes {@code state}. */
    public BlochVector apply(BlochVector state) {
        Su2 turned = times(new Su2(0, state.x(), state.y(), state.z())).times(inverse());
        return new BlochVector(turned.x, turned.y, turned.z);
    }
}
