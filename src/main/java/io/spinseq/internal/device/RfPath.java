package io.spinseq.internal.device;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What lies between the device's output and the spins: {@code RF = localOscillator ± multiplier × device}.
 *
 * @param inverted the sign is minus: a lower sideband, or a −1 order AOM
 * @param multiplier 1 or more
 * @param localOscillatorHz 0 if there is none; the device then runs at {@code carrier / multiplier} in either sense
 * @param response the amplifier's measured response, or empty if it is linear; both columns rise, and start above 0
 */
public record RfPath(boolean inverted, int multiplier, double localOscillatorHz, List<Point> response) {
    public static final RfPath DIRECT = new RfPath(false, 1, 0, List.of());

    /** A measured point: the device's amplitude, up to 1, and the Rabi rate that it gave. */
    public record Point(double amplitude, double rabiHz) {}

    public RfPath {
        response = List.copyOf(response);
    }

    /** Returns the spins' phase and offset over the device's. */
    public int gain() {
        return inverted ? -multiplier : multiplier;
    }

    /** Returns the highest device amplitude whose effect is known. */
    public double highestAmplitude() {
        return response.isEmpty() ? 1 : response.get(response.size() - 1).amplitude();
    }

    /** Returns the field that a device amplitude makes, as a fraction of the field at {@link #highestAmplitude}. */
    public double field(double amplitude) {
        return response.isEmpty() ? amplitude : interpolate(amplitude, Point::amplitude, this::fieldAt);
    }

    /** The inverse of {@link #field}. */
    public double amplitude(double field) {
        return response.isEmpty() ? field : interpolate(field, this::fieldAt, Point::amplitude);
    }

    private double fieldAt(Point point) {
        return point.rabiHz() / response.get(response.size() - 1).rabiHz();
    }

    private double interpolate(double x, ToDoubleFunction<Point> from, ToDoubleFunction<Point> to) {
        int upper = 0;
        while (upper < response.size() - 1 && from.applyAsDouble(response.get(upper)) < x) {
            upper++;
        }
        Point low = upper == 0 ? new Point(0, 0) : response.get(upper - 1);
        Point high = response.get(upper);
        double share = (x - from.applyAsDouble(low)) / (from.applyAsDouble(high) - from.applyAsDouble(low));
        return (1 - share) * to.applyAsDouble(low) + share * to.applyAsDouble(high);
    }
}
