package io.spinseq.internal.solver;

import io.spinseq.internal.cancel.Interrupts;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds a pulse's worst infidelity over the spins and their boxes of errors: on a grid much finer than the error can
 * vary, and then by climbing from the grid's highest points. It shares no code with the search that it checks.
 */
public final class ErrorBox {
    private static final int LEAST_POINTS = 33;
    private static final int MOST_POINTS = 250_000;

    /** No term of the propagator turns by more than this between grid points, so the grid misses a peak by 2 %. */
    private static final double GRID_STEP_RAD = 0.25;

    private static final double WORTH_CLIMBING = 0.7;
    private static final int MOST_CLIMBS = 400;
    private static final int HALVINGS = 10;

    /**
     * A local maximum of the infidelity.
     *
     * @param target its index in the request
     * @param shiftRad the shift of all the pulse's phases that is worst here
     */
    public record Peak(int target, double coupling, double detuningHz, double shiftRad, double infidelity) {}

    private final int index;
    private final Spin spin;
    private final double rabiHz;
    private final double couplingRange;
    private final double detuningRange;
    private final double slackRad;
    private final Su2 gateIfAhead;
    private final Su2 gateIfBehind;
    private final Segment[] segments;
    private final double[] cos;
    private final double[] sin;
    private final Su2 frame;

    private ErrorBox(GateRequest request, int index, Schedule pulse, double slackRad) {
        Target target = request.targets().get(index);
        Robustness box = request.robustness();
        this.index = index;
        this.slackRad = slackRad;
        spin = target.spin();
        rabiHz = request.rabiHz();
        couplingRange = box == null ? 0 : Math.abs(spin.coupling()) * box.amplitude();
        detuningRange = box == null ? 0 : box.detuningHz();
        gateIfAhead = Su2.rotationZ(-slackRad).times(target.gate()).times(Su2.rotationZ(slackRad));
        gateIfBehind = Su2.rotationZ(slackRad).times(target.gate()).times(Su2.rotationZ(-slackRad));
        segments = pulse.segments().toArray(Segment[]::new);
        cos = new double[segments.length];
        sin = new double[segments.length];
        // In the frame that turns with every offset so far, each segment is a constant field.
        double lead = 0;
        for (int k = 0; k < segments.length; k++) {
            cos[k] = Math.cos(segments[k].phaseRad() - lead);
            sin[k] = Math.sin(segments[k].phaseRad() - lead);
            lead += 2 * Math.PI * segments[k].offsetHz() * segments[k].seconds();
        }
        frame = Su2.rotationZ(lead);
    }

    /** Returns the worst infidelity over the request's spins and, if it has one, its box. */
    public static double worst(GateRequest request, Schedule pulse) {
        return worst(request, pulse, 0);
    }

    /** Returns the worst infidelity when all the phases may also be shifted together by up to {@code slackRad}. */
    public static double worst(GateRequest request, Schedule pulse, double slackRad) {
        return peaks(request, pulse, slackRad).get(0).infidelity();
    }

    /** Returns the highest local maxima of each spin's infidelity, the worst first. */
    public static List<Peak> peaks(GateRequest request, Schedule pulse, double slackRad) {
        List<Peak> peaks = new ArrayList<>();
        for (int i = 0; i < request.targets().size(); i++) {
            peaks.addAll(new ErrorBox(request, i, pulse, slackRad).peaks(pulse.seconds()));
        }
        peaks.sort(ErrorBox::worseFirst);
        return peaks;
    }

    private static int worseFirst(Peak a, Peak b) {
        return Double.compare(b.infidelity(), a.infidelity());
    }

    private List<Peak> peaks(double seconds) {
        int rows = points(couplingRange * rabiHz, seconds);
        int columns = points(detuningRange, seconds);
        while ((long) rows * columns > MOST_POINTS) {
            if (rows > columns) {
                rows = (rows / 2) | 1;
            } else {
                columns = (columns / 2) | 1;
            }
        }
        double rowStep = rows == 1 ? 0 : 2 * couplingRange / (rows - 1);
        double columnStep = columns == 1 ? 0 : 2 * detuningRange / (columns - 1);
        Peak[][] grid = new Peak[rows][columns];
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                grid[r][c] = at(
                        spin.coupling() - couplingRange + r * rowStep,
                        spin.detuningHz() - detuningRange + c * columnStep);
            }
        }
        List<Peak> tops = new ArrayList<>();
        for (int r = 0; r < rows; r++) {
            for (int c = 0; c < columns; c++) {
                if (isTop(grid, r, c)) {
                    tops.add(grid[r][c]);
                }
            }
        }
        tops.sort(ErrorBox::worseFirst);
        List<Peak> peaks = new ArrayList<>();
        for (Peak top : tops.subList(0, Math.min(tops.size(), MOST_CLIMBS))) {
            if (!(top.infidelity() < WORTH_CLIMBING * tops.get(0).infidelity())) {
                peaks.add(climb(top, rowStep, columnStep));
            }
        }
        return peaks;
    }

    private static int points(double rangeHz, double seconds) {
        double needed = 2 * Math.PI * rangeHz * seconds / GRID_STEP_RAD;
        return rangeHz == 0 ? 1 : (int) Math.min(MOST_POINTS, Math.max(LEAST_POINTS, needed)) | 1;
    }

    private static boolean isTop(Peak[][] grid, int row, int column) {
        double here = grid[row][column].infidelity();
        for (int r = Math.max(0, row - 1); r <= Math.min(grid.length - 1, row + 1); r++) {
            for (int c = Math.max(0, column - 1); c <= Math.min(grid[r].length - 1, column + 1); c++) {
                if (grid[r][c].infidelity() > here) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A compass search, which stays in the box and can follow a ridge for a few grid steps. */
    private Peak climb(Peak from, double rowStep, double columnStep) {
        Peak top = from;
        int halvings = 1;
        for (int move = 0; halvings <= HALVINGS && move < 8 * HALVINGS; move++) {
            Peak centre = top;
            for (int side = -1; side <= 1; side += 2) {
                double scale = Math.scalb((double) side, -halvings);
                if (rowStep > 0) {
                    top = higher(top, at(top.coupling() + scale * rowStep, top.detuningHz()));
                }
                if (columnStep > 0) {
                    top = higher(top, at(top.coupling(), top.detuningHz() + scale * columnStep));
                }
            }
            if (!(top.infidelity() > centre.infidelity())) {
                halvings++;
            }
        }
        return top;
    }

    private static Peak higher(Peak old, Peak trial) {
        return trial.infidelity() > old.infidelity() ? trial : old;
    }

    /** Evaluates the point of the box nearest to the one given. */
    private Peak at(double coupling, double detuningHz) {
        Interrupts.check();
        double c = Math.max(spin.coupling() - couplingRange, Math.min(spin.coupling() + couplingRange, coupling));
        double d = Math.max(spin.detuningHz() - detuningRange, Math.min(spin.detuningHz() + detuningRange, detuningHz));
        Su2 made = propagator(c, d);
        double ahead = gateIfAhead.infidelity(made);
        double behind = gateIfBehind.infidelity(made);
        return new Peak(index, c, d, ahead >= behind ? slackRad : -slackRad, Math.max(ahead, behind));
    }

    private Su2 propagator(double coupling, double detuningHz) {
        double w = 1;
        double x = 0;
        double y = 0;
        double z = 0;
        double even = 1;
        double across = 0;
        double along = 0;
        for (int k = 0; k < segments.length; k++) {
            Segment segment = segments[k];
            if (k == 0 || !differOnlyInPhase(segment, segments[k - 1])) {
                double drive = rabiHz * coupling * segment.amplitude();
                double bias = detuningHz - segment.offsetHz();
                double rate = Math.sqrt(drive * drive + bias * bias);
                double half = Math.PI * rate * segment.seconds();
                double scale = rate == 0 ? 0 : -Math.sin(half) / rate;
                even = Math.cos(half);
                across = scale * drive;
                along = scale * bias;
            }
            double px = across * cos[k];
            double py = across * sin[k];
            double nextW = even * w - px * x - py * y - along * z;
            double nextX = even * x + px * w - py * z + along * y;
            double nextY = even * y + py * w - along * x + px * z;
            z = even * z + along * w - px * y + py * x;
            w = nextW;
            x = nextX;
            y = nextY;
        }
        return frame.times(new Su2(w, x, y, z));
    }

    private static boolean differOnlyInPhase(Segment a, Segment b) {
        return a.seconds() == b.seconds() && a.amplitude() == b.amplitude() && a.offsetHz() == b.offsetHz();
    }
}
