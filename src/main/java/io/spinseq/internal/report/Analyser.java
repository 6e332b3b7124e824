package io.spinseq.internal.report;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.program.Played;
import io.spinseq.spin.Segment;
import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * A spectrum analyser for the RF's complex envelope, by Welch's method. Its windows overlap by half and their squares
 * add up to 1, so all RF counts alike. RF that fits a window's flat top gets its plain Fourier transform; longer RF is
 * smoothed to about the spacing of the points, so that no narrow line can fall between them.
 */
final class Analyser implements Listener {
    private static final int WINDOW = 8192;
    private static final int HOP = WINDOW / 2;
    private static final int MOST_WINDOWS = 500;

    /** The band is a quarter of what the sampling could hold, which keeps aliases 17 dB down even at its edge. */
    private static final int EDGE_BIN = WINDOW / 8;

    private static final double[] WEIGHTS = new double[WINDOW];

    static {
        Arrays.setAll(WEIGHTS, i -> {
            double fromEdge = Math.min(i + 0.5, WINDOW - i - 0.5) / WINDOW;
            return Math.sin(Math.PI / 2 * Math.max(0, Math.min(1, 4 * fromEdge - 0.5)));
        });
    }

    private final DeviceProfile device;
    private final double sampleHz;
    private final double[][] samples = new double[2][WINDOW];
    private final double[] density = new double[2 * EDGE_BIN + 1];

    /** How many samples are filled, the last perhaps in part. */
    private double position = HOP;

    private boolean rfInFirstHalf;
    private boolean rfInSecondHalf;
    private int windows;
    private double energy;
    private double heardSeconds;

    Analyser(DeviceProfile device, double edgeHz) {
        this.device = device;
        sampleHz = edgeHz * WINDOW / EDGE_BIN;
    }

    @Override
    public boolean isFull() {
        return windows >= MOST_WINDOWS;
    }

    @Override
    public void play(Played played) {
        Segment segment = device.seenBySpins(played);
        boolean on = segment.amplitude() != 0;
        double length = segment.seconds() * sampleHz;
        double left = length;
        // Silence that follows an empty window changes nothing, however long it is.
        while (left > 0 && !isFull() && (on || rfInFirstHalf || rfInSecondHalf)) {
            double room = (on ? Math.floor(position) + 1 : WINDOW) - position;
            double part = Math.min(left, room);
            if (on) {
                addToSample(segment, length - left, part);
            }
            position = part == room ? Math.rint(position + part) : position + part;
            left -= part;
            if (position >= WINDOW) {
                hop();
            }
        }
        heardSeconds += (on ? length - left : length) / sampleHz;
    }

    /** Takes in the RF that is still in the window. */
    void finish() {
        hop();
        hop();
    }

    double heardSeconds() {
        return heardSeconds;
    }

    double[] density() {
        return density;
    }

    /** Returns the frequency of a point of {@link #density}. */
    double hertz(int point) {
        return (point - EDGE_BIN) * sampleHz / WINDOW;
    }

    /** Returns the share of the energy that is in the band, by Parseval's theorem. */
    double shareInBand() {
        return Arrays.stream(density).sum() / WINDOW / energy;
    }

    /** A sample is the envelope's exact mean over its time, so segments shorter than a sample all count. */
    private void addToSample(Segment segment, double from, double part) {
        double radiansPerSample = 2 * Math.PI * segment.offsetHz() / sampleHz;
        double area = segment.amplitude() * part * sinc(radiansPerSample * part / 2);
        double phase = segment.phaseRad() + radiansPerSample * (from + part / 2);
        samples[0][(int) position] += area * Math.cos(phase);
        samples[1][(int) position] += area * Math.sin(phase);
        energy += segment.amplitude() * segment.amplitude() * part;
        rfInSecondHalf = true;
    }

    private void hop() {
        double[][] bins = new double[2][WINDOW];
        for (int part = 0; part < 2; part++) {
            double[] values = samples[part];
            Arrays.setAll(bins[part], i -> values[i] * WEIGHTS[i]);
            System.arraycopy(values, HOP, values, 0, HOP);
            Arrays.fill(values, HOP, WINDOW, 0);
        }
        FastFourierTransformer.transformInPlace(bins, DftNormalization.STANDARD, TransformType.FORWARD);
        for (int k = -EDGE_BIN; k <= EDGE_BIN; k++) {
            int bin = Math.floorMod(k, WINDOW);
            double droop = sinc(Math.PI * k / WINDOW);
            density[k + EDGE_BIN] += (bins[0][bin] * bins[0][bin] + bins[1][bin] * bins[1][bin]) / (droop * droop);
        }
        rfInFirstHalf = rfInSecondHalf;
        rfInSecondHalf = false;
        position = HOP;
        windows++;
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(x) / x;
    }
}
