package io.spinseq.internal.solver.ensemble;

import io.spinseq.spin.Su2;
import java.util.Arrays;

/**
 * Equal slots that share one slope, evaluated by a {@link Kernel} in the frame that turns with it. The variables are
 * the phases in that frame, and u, where the length is {@code least + u²}.
 */
final class SlotModel implements Model {
    private final Pulse start;
    private final int slots;
    private final double slope;
    private final double least;
    private final Kernel kernel;
    private Lanes lanes;

    SlotModel(Pulse start, double leastSlot, Kernel kernel) {
        this.start = start;
        this.kernel = kernel;
        slots = start.size();
        slope = start.slopes[0];
        least = leastSlot * slots;
        lanes = new Lanes(0, 0);
    }

    static long work(int points, int slots) {
        return slots * (10 + 6L * Math.min(points, 1 + (points + Lanes.WIDTH - 1) / Lanes.WIDTH)) + 25L * points;
    }

    @Override
    public long work(int points) {
        return work(points, slots);
    }

    @Override
    public double[] variables() {
        double length = start.length();
        double[] variables = new double[slots + 1];
        for (int k = 0; k < slots; k++) {
            variables[k] = start.phases[k] - slope * length * (k + 0.5) / slots;
        }
        variables[slots] = Math.sqrt(Math.max(0, length - least));
        return variables;
    }

    @Override
    public double[] mobility(Freedom freedom) {
        double[] mobility = new double[slots + 1];
        Arrays.fill(mobility, slots);
        mobility[slots] = freedom == Freedom.EVERYTHING ? 0.02 * start.length() : 0;
        return mobility;
    }

    @Override
    public Pulse pulse(double[] variables) {
        return Pulse.ofSlots(least + variables[slots] * variables[slots], Arrays.copyOf(variables, slots), slope);
    }

    @Override
    public double evaluate(double[] variables, double timePrice, Penalty penalty, double[] gradient) {
        Point[] points = penalty.points;
        if (lanes.w.length < points.length) {
            lanes = new Lanes(points.length, slots);
        }
        double length = least + variables[slots] * variables[slots];
        setPhases(variables, slope * length);
        setSpins(points, length / slots);
        for (int i = 0; i < points.length; i += 2 * kernel.width()) {
            kernel.forward(lanes, i);
        }
        double turn = charge(penalty, slope * length);
        Arrays.fill(lanes.boundaries, 0);
        for (int i = 0; i < points.length; i += 2 * kernel.width()) {
            kernel.backward(lanes, i);
        }
        phaseGradient(turn, Math.min(points.length, Lanes.WIDTH), gradient);
        gradient[slots] = 2 * variables[slots] * (timePrice - energy(points) / slots - slope / 2 * turn);
        return timePrice * length + penalty.value();
    }

    private void setPhases(double[] phases, double frameAngle) {
        double nextCos = Trig.cos(frameAngle);
        double nextSin = -Trig.sin(frameAngle);
        for (int k = slots - 1; k >= 0; k--) {
            double cos = Trig.cos(phases[k]);
            double sin = Trig.sin(phases[k]);
            lanes.cos[k] = cos;
            lanes.sin[k] = sin;
            lanes.stepCos[k] = nextCos * cos + nextSin * sin;
            lanes.stepSin[k] = nextSin * cos - nextCos * sin;
            nextCos = cos;
            nextSin = sin;
        }
    }

    private void setSpins(Point[] points, double slot) {
        for (int i = 0; i < points.length; i++) {
            double c = points[i].c();
            double b = points[i].b() - slope / 2;
            double rate = Math.sqrt(c * c + b * b + Double.MIN_NORMAL);
            double scale = -Trig.sin(rate * slot) / rate;
            lanes.even[i] = Trig.cos(rate * slot);
            lanes.across[i] = scale * c;
            lanes.along[i] = scale * b;
            Su2 gate = points[i].gate();
            lanes.w[i] = gate.w();
            lanes.x[i] = -gate.x();
            lanes.y[i] = -gate.y();
            lanes.z[i] = -gate.z();
        }
    }

    /** Leaves the turning frame, replaces each error by its gradient, and returns the sum of their z parts. */
    private double charge(Penalty penalty, double frameAngle) {
        double cos = Trig.cos(frameAngle / 2);
        double sin = Trig.sin(frameAngle / 2);
        double turn = 0;
        penalty.reset();
        for (int i = 0; i < penalty.points.length; i++) {
            double x = cos * lanes.x[i] - sin * lanes.y[i];
            double y = cos * lanes.y[i] + sin * lanes.x[i];
            double z = cos * lanes.z[i] - sin * lanes.w[i];
            double factor = penalty.charge(i, cos * lanes.w[i] + sin * lanes.z[i], x, y, z);
            lanes.x[i] = factor * x;
            lanes.y[i] = factor * y;
            lanes.z[i] = factor * z;
            turn += lanes.z[i];
        }
        return turn;
    }

    /** A phase's derivative is half the fall, across its slot, of the gradient's z part. */
    private void phaseGradient(double atEnd, int parts, double[] gradient) {
        double after = atEnd;
        for (int k = slots - 1; k >= 0; k--) {
            double before = 0;
            for (int part = 0; part < parts; part++) {
                before += lanes.boundaries[k * Lanes.WIDTH + part];
            }
            gradient[k] = (before - after) / 2;
            after = before;
        }
    }

    private double energy(Point[] points) {
        double sum = 0;
        for (int i = 0; i < points.length; i++) {
            sum += points[i].c() * lanes.x[i] + (points[i].b() - slope / 2) * lanes.z[i];
        }
        return sum;
    }
}
