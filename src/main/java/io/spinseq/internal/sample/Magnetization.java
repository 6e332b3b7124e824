package io.spinseq.internal.sample;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Segment;
import java.util.Arrays;
import java.util.List;

/** The Bloch vector of every member of a sample, in the carrier's frame. */
public final class Magnetization {
    /** Members are summed this many at a time, which hides the latency of each one's chain of products. */
    private static final int LANES = 4;

    /** With fewer members, looking a burst up costs as much as playing it. */
    private static final int LEAST_TO_COMPOSE = 16;

    private final Sample sample;
    private final Members members;
    private final Propagators propagators;
    private final double[] x;
    private final double[] y;
    private final double[] z;

    public Magnetization(Sample sample) {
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

    public void reset() {
        dephase();
        Arrays.fill(z, 1);
    }

    public void dephase() {
        Arrays.fill(x, 0);
        Arrays.fill(y, 0);
    }

    /** Lets time pass without RF. */
    public void precess(double seconds) {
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

    /** Applies segments that follow one another without a gap, with {@code phaseRad} added to their phases. */
    void drive(List<Segment> burst, double phaseRad) {
        boolean worthComposing = burst.size() > 1 && x.length >= LEAST_TO_COMPOSE;
        double[] maps = worthComposing ? propagators.burst(burst, () -> compose(burst)) : null;
        if (maps == null) {
            burst.forEach(segment -> drive(segment.shifted(phaseRad)));
        } else {
            apply(maps, phaseRad, phaseRad);
        }
    }

    /** Turns into the frame of the pulse's phase, in which its field is constant, applies it, and turns back. */
    public void drive(Segment pulse) {
        Interrupts.check();
        double turns = pulse.offsetHz() * pulse.seconds();
        apply(propagators.pulse(pulse), pulse.phaseRad(), pulse.phaseRad() + 2 * Math.PI * (turns - Math.rint(turns)));
    }

    /** An affine map is fixed by where it takes the three unit vectors and the origin. */
    private double[] compose(List<Segment> burst) {
        Magnetization[] probes = {filled(1, 0, 0), filled(0, 1, 0), filled(0, 0, 1), filled(0, 0, 0)};
        for (Segment segment : burst) {
            for (Magnetization probe : probes) {
                probe.drive(segment);
            }
        }
        double[] maps = new double[BlochMap.SIZE * x.length];
        Magnetization origin = probes[3];
        for (int column = 0; column < 4; column++) {
            double shift = column < 3 ? 1 : 0;
            for (int i = 0; i < x.length; i++) {
                int at = BlochMap.SIZE * i + column;
                maps[at] = probes[column].x[i] - shift * origin.x[i];
                maps[at + 4] = probes[column].y[i] - shift * origin.y[i];
                maps[at + 8] = probes[column].z[i] - shift * origin.z[i];
            }
        }
        return maps;
    }

    private Magnetization filled(double allX, double allY, double allZ) {
        Magnetization probe = copy();
        Arrays.fill(probe.x, allX);
        Arrays.fill(probe.y, allY);
        Arrays.fill(probe.z, allZ);
        return probe;
    }

    /** Applies maps that start in a frame at {@code startRad} and end in one at {@code endRad}. */
    private void apply(double[] maps, double startRad, double endRad) {
        double cosStart = Math.cos(startRad);
        double sinStart = Math.sin(startRad);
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
    public BlochVector mean(int spin) {
        double meanX = 0;
        double meanY = 0;
        double meanZ = 0;
        for (int i = spin * members.perSpin; i < (spin + 1) * members.perSpin; i++) {
            meanX += members.weight[i] * x[i];
            meanY += members.weight[i] * y[i];
            meanZ += members.weight[i] * z[i];
        }
        if (!Double.isFinite(meanX + meanY + meanZ)) {
            throw new InvalidInputException(
                    "the sample's detuning, coupling or relaxation rate is too large to simulate");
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
