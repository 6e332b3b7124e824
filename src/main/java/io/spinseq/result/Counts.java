package io.spinseq.result;

/**
 * The outcomes of repeated projective measurements along z.
 *
 * @param zeros how many found |0⟩, which is +z
 * @param ones how many found |1⟩, which is −z
 */
public record Counts(int zeros, int ones) {}
