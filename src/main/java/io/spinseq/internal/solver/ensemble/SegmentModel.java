package io.spinseq.internal.solver.ensemble;

import io.spinseq.spin.Su2;
import java.util.Arrays;

/**
 * Segments that each have their own phase, slope and length. The variables are the phases at their middles; then v,
 * where the slope is {@code steepest · sin(v / steepest)}; then u, where the length is {@code shortest + u²}.
 */
final class SegmentModel implements Model {
    private final Pulse start;
    private final int size;
    private final double shortest;
    private final double steepest;

    private final double[] lengths;
    private final double[] slopes;

    /** Half the angle by which the frame turns back at each boundary. */
    private final double[] stepCos;

    private final double[] stepSin;

    /** One spin's {@code cos(rate · length)} and {@code −sin(rate · length) / rate}. */
    private final double[] even;

    private final double[] odd;

    /** Derivatives, summed over spins: by a turn about z at each boundary, by each detuning, and by each length. */
    private final double[] byTurn;

    private final double[] byDetuning;
    private final double[] byLength;

    SegmentModel(Pulse start, double shortest, double steepest) {
        this.start = start;
        this.shortest = shortest;
        this.steepest = steepest;
        size = start.size();
        lengths = new double[size];
        slopes = new double[size];
        even = new double[size];
        odd = new double[size];
        byDetuning = new double[size];
        byLength = new double[size];
        stepCos = new double[size + 1];
        stepSin = new double[size + 1];
        byTurn = new double[size + 1];
    }

    static long work(int points, int segments) {
        return 25L * segments * (points + 1);
    }

    @Override
    public long work(int points) {
        return work(points, size);
    }

    @Override
    public double[] variables() {
        double[] variables = new double[3 * size];
        for (int k = 0; k < size; k++) {
            variables[k] = start.phases[k];
            if (steepest > 0) {
                variables[size + k] = steepest * StrictMath.asin(Math.max(-1, Math.min(1, start.slopes[k] / steepest)));
            }
            variables[2 * size + k] = Math.sqrt(Math.max(0, start.lengths[k] - shortest));
        }
        return variables;
    }

    @Override
    public double[] mobility(Freedom freedom) {
        double[] mobility = new double[3 * size];
        double length = start.length();
        double mean = length / size;
        for (int k = 0; k < size; k++) {
            double own = Math.max(start.lengths[k], mean / 4);
            mobility[k] = length / own;
            mobility[size + k] = steepest > 0 && freedom != Freedom.PHASES ? 12 * mobility[k] / (own * own) : 0;
            mobility[2 * size + k] = freedom == Freedom.EVERYTHING ? length / 8 : 0;
        }
        return mobility;
    }

    @Override
    public Pulse pulse(double[] variables) {
        setSegments(variables);
        return new Pulse(lengths.clone(), Arrays.copyOf(variables, size), slopes.clone());
    }

    @Override
    public double evaluate(double[] variables, double timePrice, Penalty penalty, double[] gradient) {
        setSegments(variables);
        penalty.reset();
        for (int i = 0; i < penalty.points.length; i++) {
            forward(penalty, i);
        }
        double length = 0;
        for (int k = 0; k < size; k++) {
            double bySweep = -(byTurn[k] + byTurn[k + 1]) / 4;
            double slopeRate = steepest > 0 ? Trig.cos(variables[size + k] / steepest) : 0;
            gradient[k] = (byTurn[k] - byTurn[k + 1]) / 2;
            gradient[size + k] = slopeRate * (bySweep * lengths[k] - byDetuning[k] / 2);
            gradient[2 * size + k] = 2 * variables[2 * size + k] * (timePrice + bySweep * slopes[k] + byLength[k]);
            length += lengths[k];
        }
        return timePrice * length + penalty.value();
    }

    private void setSegments(double[] variables) {
        double endPhase = 0;
        for (int k = 0; k < size; k++) {
            slopes[k] = steepest > 0 ? steepest * Trig.sin(variables[size + k] / steepest) : 0;
            lengths[k] = shortest + variables[2 * size + k] * variables[2 * size + k];
            double halfSweep = slopes[k] * lengths[k] / 2;
            setBoundary(k, variables[k] - halfSweep - endPhase);
            endPhase = variables[k] + halfSweep;
            byDetuning[k] = 0;
            byLength[k] = 0;
        }
        setBoundary(size, -endPhase);
    }

    private void setBoundary(int k, double jump) {
        stepCos[k] = Trig.cos(jump / 2);
        stepSin[k] = Trig.sin(jump / 2);
        byTurn[k] = 0;
    }

    /** Works in the frame that follows the phase, where a jump is a turn about z and a segment a constant field. */
    private void forward(Penalty penalty, int index) {
        Point point = penalty.points[index];
        setPropagators(point);
        Su2 gate = point.gate();
        double w = gate.w();
        double x = -gate.x();
        double y = -gate.y();
        double z = -gate.z();
        for (int k = 0; ; k++) {
            double turnedW = stepCos[k] * w - stepSin[k] * z;
            double turnedX = stepCos[k] * x + stepSin[k] * y;
            double turnedY = stepCos[k] * y - stepSin[k] * x;
            double turnedZ = stepCos[k] * z + stepSin[k] * w;
            if (k == size) {
                double factor = penalty.charge(index, turnedW, turnedX, turnedY, turnedZ);
                if (factor != 0) {
                    backward(point, factor * turnedX, factor * turnedY, factor * turnedZ);
                }
                return;
            }
            double r = odd[k] * point.c();
            double d = odd[k] * (point.b() - slopes[k] / 2);
            w = even[k] * turnedW - r * turnedX - d * turnedZ;
            x = even[k] * turnedX + r * turnedW + d * turnedY;
            y = even[k] * turnedY - d * turnedX + r * turnedZ;
            z = even[k] * turnedZ + d * turnedW - r * turnedY;
        }
    }

    private void setPropagators(Point point) {
        for (int k = 0; k < size; k++) {
            double b = point.b() - slopes[k] / 2;
            double rate = Math.sqrt(point.c() * point.c() + b * b + Double.MIN_NORMAL);
            even[k] = Trig.cos(rate * lengths[k]);
            odd[k] = -Trig.sin(rate * lengths[k]) / rate;
        }
    }

    private void backward(Point point, double endX, double endY, double endZ) {
        double c = point.c();
        double x = endX;
        double y = endY;
        double z = endZ;
        byTurn[size] += z;
        for (int k = size - 1; k >= 0; k--) {
            double cos = 2 * stepCos[k + 1] * stepCos[k + 1] - 1;
            double sin = 2 * stepCos[k + 1] * stepSin[k + 1];
            double u = x * cos - y * sin;
            double v = x * sin + y * cos;
            double b = point.b() - slopes[k] / 2;
            double a = even[k];
            double r = odd[k] * c;
            double d = odd[k] * b;
            double energy = c * u + b * z;
            double axial = -(lengths[k] + a * odd[k]) * b / (c * c + b * b + Double.MIN_NORMAL);
            byLength[k] -= energy;
            byDetuning[k] += axial * energy + odd[k] * (r * v + a * z);
            double crossY = d * u - r * z;
            x = u - 2 * d * (a * v + crossY);
            y = (2 * a * a - 1) * v + 2 * a * crossY;
            z += 2 * r * (a * v + crossY);
            byTurn[k] += z;
        }
    }
}
