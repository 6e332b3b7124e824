package io.spinseq.internal.results;

/**
 * What is known of a run before it starts.
 *
 * @param name the sequence's; any text
 * @param device the profile's name; any text
 * @param points how many points the sweep has
 */
public record RunInfo(String name, String device, int points) {}
