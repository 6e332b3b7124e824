package io.spinseq.solver;

/**
 * A box of errors, and the worst infidelity allowed anywhere in it.
 *
 * @param amplitude the coupling lies within this fraction of its nominal value, either way
 * @param detuningHz the detuning lies within this much of its nominal value, either way
 * @param infidelity the tolerance
 */
public record Robustness(double amplitude, double detuningHz, double infidelity) {
    /** The tolerance of a sequence file or a command that gives none. */
    public static final double DEFAULT_INFIDELITY = 1e-4;
}
