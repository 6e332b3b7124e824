package io.spinseq.spin;

/**
 * A spin's state in the rotating frame; shorter than 1 when it is mixed.
 *
 * @param x the mean of σx
 * @param y the mean of σy
 * @param z the mean of σz
 */
public record BlochVector(double x, double y, double z) {
    /** The state in which every spin starts. */
    public static final BlochVector UP = new BlochVector(0, 0, 1);
}
