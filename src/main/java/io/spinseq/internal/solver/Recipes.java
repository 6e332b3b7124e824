package io.spinseq.internal.solver;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Segment;
import io.spinseq.spin.Spin;
import java.util.ArrayList;
import java.util.List;

/** Euler and composite sequences on a device's grid. Each rotation is fitted on its own, so the path is kept. */
public final class Recipes {
    /** A phase word with at most this much slack plays a rotation about its nearest axis, in one segment. */
    private static final double FINE_SLACK_RAD = 1e-3;

    /** The most infidelity that a sequence may leave on spins that differ, when no tolerance is given. */
    private static final double MOST_SPREAD = 1e-3;

    private Recipes() {}

    /**
     * Returns the request's sequence, laid out for a spin in the middle of its spins, whatever its error on them.
     *
     * @throws CannotMeetException if the method or the device cannot make the gate
     */
    public static Schedule pulse(GateRequest request, Grid grid) {
        Method method = request.method();
        OneSpin problem = new OneSpin(request.rabiHz(), middle(request));
        if (GateSolver.isIdentity(problem)) {
            return Schedule.EMPTY;
        }
        if (problem.spin().detuningHz() != 0 && method != Method.EULER) {
            throw new CannotMeetException(Composites.name(method) + " is for a spin on resonance, not one detuned by "
                    + Show.hertz(problem.spin().detuningHz()) + "; move the carrier, or use method optimal");
        }
        List<Rotation> rotations = method == Method.EULER
                ? Euler.rotations(problem.gate(), problem.sign())
                : Composites.rotations(method, problem.gate(), problem.sign());
        Schedule pulse = fit(problem, rotations, grid);
        GateSolver.requireRight(problem, pulse, grid);
        return pulse;
    }

    /** Returns the rotations as nearly as the device can make them. */
    static Schedule fit(OneSpin problem, List<Rotation> rotations, Grid grid) {
        boolean detuned = problem.spin().detuningHz() != 0;
        boolean fine = grid.phaseSlackRad() <= FINE_SLACK_RAD;
        // Joining pieces shifts each by up to the slack if one before it has left a lead.
        Grid usable = fine ? grid : grid.withoutOffsets();
        double step = grid.phaseStepRad();
        List<Segment> segments = new ArrayList<>();
        for (Rotation asked : rotations) {
            Rotation rotation =
                    fine ? new Rotation(asked.angleRad(), Math.rint(asked.phaseRad() / step) * step) : asked;
            OneSpin piece = problem.with(rotation.su2(), detuned ? problem.sign() : Sign.EXACT);
            Ramp path = detuned ? piece.shortestRamp() : piece.plain(rotation);
            segments.addAll(new GridFit(piece, usable, path, rotations.size())
                    .shortest()
                    .segments());
        }
        return grid.snap(new Schedule(segments));
    }

    /** Returns the request's sequence, if it is good enough on every spin and has any length that was asked for. */
    static GateSolution solve(GateRequest request, Grid grid) {
        String name = Composites.name(request.method());
        if (request.seconds() != null) {
            throw new CannotMeetException(name + " has a length of its own; a duration needs method optimal");
        }
        Schedule pulse = pulse(request, grid);
        Robustness box = request.robustness();
        double worst = box == null ? request.infidelity(pulse) : ErrorBox.worst(request, pulse, grid.phaseSlackRad());
        double allowed = box == null ? MOST_SPREAD : box.infidelity();
        if (!(worst <= allowed)) {
            throw new CannotMeetException(name + " reaches a worst infidelity of " + Show.infidelity(worst)
                    + (box == null ? " on these spins" : " over the box") + ", above " + Show.infidelity(allowed)
                    + "; method optimal searches for a pulse that does better");
        }
        double bound = 0;
        for (Target target : request.targets()) {
            OneSpin problem = new OneSpin(request.rabiHz(), target);
            bound = Math.max(bound, problem.shortestRamp().seconds());
            if (problem.miss(pulse) > 1) {
                throw new CannotMeetException(
                        name + " gives spin " + Show.text(target.spin().name()) + " the opposite sign");
            }
        }
        return new GateSolution(pulse, worst, bound, GateSolution.Claim.RECIPE, null);
    }

    private static Target middle(GateRequest request) {
        Target common = GateSolver.commonGate(request.targets());
        if (common == null) {
            throw new CannotMeetException(Composites.name(request.method())
                    + " gives every spin the same gate; different gates need method optimal");
        }
        double[] coupling = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        double[] detuning = coupling.clone();
        for (Target target : request.targets()) {
            widen(coupling, target.spin().coupling());
            widen(detuning, target.spin().detuningHz());
        }
        Spin spin = new Spin(common.spin().name(), (coupling[0] + coupling[1]) / 2, (detuning[0] + detuning[1]) / 2);
        return new Target(spin, common.gate(), common.sign());
    }

    private static void widen(double[] range, double value) {
        range[0] = Math.min(range[0], value);
        range[1] = Math.max(range[1], value);
    }
}
