package io.spinseq.result;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the receiver heard in one window: {@code (x + iy)·exp(−i·receiver phase)}, averaged over the sample's spins and
 * summed over the scans. One scan gives a magnitude of at most 1. Immutable.
 */
public final class Signal {
    private final double startSeconds;
    private final double dwellSeconds;
    private final double[] real;
    private final double[] imaginary;

    /**
     * Copies the arrays.
     *
     * @param startSeconds the time of the first point, from the start of the shot
     * @param dwellSeconds the time from one point to the next
     * @param real the real part at each point
     * @param imaginary the imaginary part at each point
     */
    public Signal(double startSeconds, double dwellSeconds, double[] real, double[] imaginary) {
        if (real.length != imaginary.length) {
            throw new IllegalArgumentException("a signal needs as many imaginary parts as real ones");
        }
        this.startSeconds = startSeconds;
        this.dwellSeconds = dwellSeconds;
        this.real = real.clone();
        this.imaginary = imaginary.clone();
    }

    /** Returns the time of the first point in seconds, from the start of the shot. */
    public double startSeconds() {
        return startSeconds;
    }

    /** Returns the time from one point to the next, in seconds. */
    public double dwellSeconds() {
        return dwellSeconds;
    }

    /** Returns the number of points. */
    public int points() {
        return real.length;
    }

    /** Returns the time of a point, counted from 0, in seconds from the start of the shot. */
    public double seconds(int point) {
        return startSeconds + point * dwellSeconds;
    }

    /** Returns the real part at a point, counted from 0. */
    public double real(int point) {
        return real[point];
    }

    /** Returns the imaginary part at a point, counted from 0. */
    public double imaginary(int point) {
        return imaginary[point];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signal that
                && Double.compare(startSeconds, that.startSeconds) == 0
                && Double.compare(dwellSeconds, that.dwellSeconds) == 0
                && Arrays.equals(real, that.real)
                && Arrays.equals(imaginary, that.imaginary);
    }

    @Override
    public int hashCode() {
        return Objects.hash(startSeconds, dwellSeconds, Arrays.hashCode(real), Arrays.hashCode(imaginary));
    }

    @Override
    public String toString() {
        return "Signal[" + points() + " points from " + startSeconds + " s, " + dwellSeconds + " s apart]";
    }
}
