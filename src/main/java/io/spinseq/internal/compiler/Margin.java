package io.spinseq.internal.compiler;

/**
 * How near a program comes to one limit.
 *
 * @param name the profile's key, as in {@code max_pulse}
 * @param used the worst value in the program
 * @param limit the value allowed
 * @param unit {@code s}, {@code Hz}, or empty for a fraction
 */
public record Margin(String name, double used, double limit, String unit) {
    /** Returns the share of the limit that is used; for a lower limit, the limit's share of the value. */
    public double share() {
        return name.startsWith("min_") ? limit / used : used == 0 ? 0 : used / limit;
    }
}
