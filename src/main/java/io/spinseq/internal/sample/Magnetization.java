package io.spinseq.internal.sample;

import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Segment;
import java.util.Arrays;

/** The Bloch vector of every member of a sample, in the carrier's frame. */
final class Magnetization {
    /** Members are summed this many at a time, which hides the latency of each one's chain of products. */
    private static final int LANES = 4;

    private final Sample sample;
    private final Members members;
    private final Propagators propagators;
    private final double[] x;
    private final double[] y;
    private final double[] z;

    Magnetization(Sample sample) {
        this.sample = sample;
        members = new Members(sample);
        propagators = new Propagators(members, new BlochMap(sample.t1Seconds(), sample.t2Seconds()));
        x = new double[members.count()];
        y = new double[members.count()];
        z = new double[members.count()];
        reset();
    }

    /** Returns a copy that can be evolved apart from this. */
    Magnetization copy() {
        return new Magnetization(this);
    }

    private Magnetization(Magnetization other) {
        sample = other.sample;
        members = other.members;
        propagators = other.propagators;
        x = other.x.clone();
        y = other.y.clone();
        z = other.z.clone();
    }

    void reset() {
        dephase();
        Arrays.fill(z, 1);
    }

    void dephase() {
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
    }

    /** Lets time pass without RF. */
    void precess(double seconds) {
        double[] phasors = propagators.precession(seconds);
        double decay = transverseDecay(seconds);
        for (int i = 0; i < x.length; i++) {
            double oldX = decay * x[i];
            double oldY = decay * y[i];
            x[i] = phasors[2 * i] * oldX - phasors[2 * i + 1] * oldY;
            y[i] = phasors[2 * i + 1] * oldX + phasors[2 * i] * oldY;
        }
        double recovered = -Math.expm1(-seconds / sample.t1Seconds());
        if (recovered > 0) {
            for (int i = 0; i < z.length; i++) {
                z[i] += recovered * (1 - z[i]);
            }
        }
    }

    /** Turns into the frame of the pulse's phase, in which its field is constant, applies it, and turns back. */
    void drive(Segment pulse) {
        double[] maps = propagators.pulse(pulse);
        double turns = pulse.offsetHz() * pulse.seconds();
        double endRad = pulse.phaseRad() + 2 * Math.PI * (turns - Math.rint(turns));
        double cosStart = Math.cos(pulse.phaseRad());
        double sinStart = Math.sin(pulse.phaseRad());
        double cosEnd = Math.cos(endRad);
        double sinEnd = Math.sin(endRad);
        for (int i = 0; i < x.length; i++) {
            int at = BlochMap.SIZE * i;
            double u = cosStart * x[i] + sinStart * y[i];
            double v = cosStart * y[i] - sinStart * x[i];
            double w = z[i];
            double newU = maps[at] * u + maps[at + 1] * v + (maps[at + 2] * w + maps[at + 3]);
            double newV = maps[at + 4] * u + maps[at + 5] * v + (maps[at + 6] * w + maps[at + 7]);
            z[i] = maps[at + 8] * u + maps[at + 9] * v + (maps[at + 10] * w + maps[at + 11]);
            x[i] = cosEnd * newU - sinEnd * newV;
            y[i] = sinEnd * newU + cosEnd * newV;
        }
    }

    /** Returns the mean over the members of one spin. */
    BlochVector mean(int spin) {
        double meanX = 0;
        double meanY = 0;
        double meanZ = 0;
        for (int i = spin * members.perSpin; i < (spin + 1) * members.perSpin; i++) {
            meanX += members.weight[i] * x[i];
            meanY += members.weight[i] * y[i];
            meanZ += members.weight[i] * z[i];
        }
        return new BlochVector(meanX, meanY, meanZ);
    }

    /**
     * Returns the mean of x and of y over all the spins, in pairs, as they would be without RF after {@code
     * firstSeconds + k·dwellSeconds} for each k below {@code points}. The state stays as it is.
     */
    double[] freeSignal(double firstSeconds, double dwellSeconds, int points) {
        double[] first = propagators.precession(firstSeconds);
        double[] step = points == 1 ? first : propagators.precession(dwellSeconds);
        double[] sums = new double[2 * points];
        int member = 0;
        for (; member + LANES <= x.length; member += LANES) {
            addFour(member, first, step, sums);
        }
        for (; member < x.length; member++) {
            addOne(member, first, step, sums);
        }
        for (int k = 0; k < points; k++) {
            double scale = transverseDecay(firstSeconds + k * dwellSeconds)
                    / sample.spins().size();
            sums[2 * k] *= scale;
            sums[2 * k + 1] *= scale;
        }
        return sums;
    }

    private double transverseDecay(double seconds) {
        return Math.exp(-seconds / sample.t2Seconds());
    }

    private void addOne(int i, double[] first, double[] step, double[] sums) {
        double re = weightedX(i, first);
        double im = weightedY(i, first);
        for (int k = 0; k < sums.length; k += 2) {
            sums[k] += re;
            sums[k + 1] += im;
            double next = step[2 * i] * re - step[2 * i + 1] * im;
            im = step[2 * i + 1] * re + step[2 * i] * im;
            re = next;
        }
    }

    private void addFour(int i, double[] first, double[] step, double[] sums) {
        double re0 = weightedX(i, first), im0 = weightedY(i, first);
        double re1 = weightedX(i + 1, first), im1 = weightedY(i + 1, first);
        double re2 = weightedX(i + 2, first), im2 = weightedY(i + 2, first);
        double re3 = weightedX(i + 3, first), im3 = weightedY(i + 3, first);
        sums[0] += (re0 + re1) + (re2 + re3);
        sums[1] += (im0 + im1) + (im2 + im3);
        int at = 2 * i;
        for (int k = 2; k < sums.length; k += 2) {
            double next0 = step[at] * re0 - step[at + 1] * im0;
            double next1 = step[at + 2] * re1 - step[at + 3] * im1;
            double next2 = step[at + 4] * re2 - step[at + 5] * im2;
            double next3 = step[at + 6] * re3 - step[at + 7] * im3;
            im0 = step[at + 1] * re0 + step[at] * im0;
            im1 = step[at + 3] * re1 + step[at + 2] * im1;
            im2 = step[at + 5] * re2 + step[at + 4] * im2;
            im3 = step[at + 7] * re3 + step[at + 6] * im3;
            re0 = next0;
            re1 = next1;
            re2 = next2;
            re3 = next3;
            sums[k] += (re0 + re1) + (re2 + re3);
            sums[k + 1] += (im0 + im1) + (im2 + im3);
        }
    }

    private double weightedX(int i, double[] phasors) {
        return members.weight[i] * (phasors[2 * i] * x[i] - phasors[2 * i + 1] * y[i]);
    }

    private double weightedY(int i, double[] phasors) {
        return members.weight[i] * (phasors[2 * i + 1] * x[i] + phasors[2 * i] * y[i]);
    }
}
