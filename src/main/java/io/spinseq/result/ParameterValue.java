package io.spinseq.result;

/**
 * The value of a swept parameter at one point of a sweep.
 *
 * @param name as the sequence gives it
 * @param value in {@code unit}
 * @param unit {@code s}, {@code Hz}, {@code rad}, or empty for a plain number
 */
public record ParameterValue(String name, double value, String unit) {}
