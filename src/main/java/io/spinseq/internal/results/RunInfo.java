package io.spinseq.internal.results;

/**
 * What is known of a run before it starts.
 *
 * @param name the sequence's; any text
 * @param device the profile's name; any text
 * @param points how many points the sweep has
 * @param predicted real hardware plays it, so the spins' states are a prediction, and not what was measured
 */
public record RunInfo(String name, String device, int points, boolean predicted) {}
