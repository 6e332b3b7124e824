package io.spinseq.result;

import io.spinseq.spin.BlochVector;
import org.jspecify.annotations.Nullable;

/**
 * A simulated spin at the end of a shot.
 *
 * @param name as the sequence gives it
 * @param bloch its state in the sequence's frame, which virtual Z rotations turn; the mean over any spreads
 * @param counts null unless this is a dry run and the sample asks for them
 */
public record SpinState(
        String name, BlochVector bloch, @Nullable Counts counts) {}
