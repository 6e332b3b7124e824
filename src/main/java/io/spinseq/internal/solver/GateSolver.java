package io.spinseq.internal.solver;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.solver.GateSolution.Claim;
import io.spinseq.internal.solver.ensemble.EnsembleSolver;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Method;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns any gate request into a pulse on a device's grid, and remembers it. Threads may share one. */
public final class GateSolver {
    /** A gate with more infidelity than this is wrong, not rounded. */
    public static final double GROSS = 1e-4;

    /** Gates closer than this in infidelity differ only by the rounding of their coordinates. */
    private static final double SAME_GATE = 1e-26;

    private static final int REMEMBERED = 4096;

    private final Search search;

    // Kept apart, so that a long list of quick gates cannot push out one that took a search.
    private final Memo quick = new Memo();
    private final Memo searched = new Memo();

    public GateSolver(Search search) {
        this.search = search;
    }

    /**
     * Returns the request's pulse. Equal requests get equal pulses.
     *
     * @throws CannotMeetException if the method or the device cannot make the gate
     */
    public GateSolution solve(GateRequest request, Grid grid) {
        boolean simple = request.targets().size() == 1 && request.robustness() == null && request.seconds() == null;
        Memo memo = simple ? quick : searched;
        Key key = new Key(request, grid);
        GateSolution solution = memo.get(key);
        if (solution == null) {
            solution = request.method() == Method.OPTIMAL ? optimal(request, grid) : Recipes.solve(request, grid);
            memo.put(key, solution);
        }
        return solution;
    }

    /** Returns the length of the x-y-x sequence for the gate of the request's first spin, before any rounding. */
    public static double eulerSeconds(GateRequest request) {
        OneSpin problem = new OneSpin(request.rabiHz(), request.targets().get(0));
        return isIdentity(problem) ? 0 : Euler.pulse(problem).seconds();
    }

    private GateSolution optimal(GateRequest request, Grid grid) {
        Target common = commonGate(request.targets());
        Double given = request.seconds();
        if (common != null && given == null && isIdentity(common.gate(), common.sign())) {
            return new GateSolution(Schedule.EMPTY, request.infidelity(Schedule.EMPTY), 0, Claim.PROVEN_MINIMAL, null);
        }
        if (common == null || request.robustness() != null || !areTwins(request.targets())) {
            return EnsembleSolver.solve(request, grid, search);
        }
        OneSpin problem = new OneSpin(request.rabiHz(), common);
        Ramp ramp = problem.shortestRamp();
        GridFit fit = new GridFit(problem, grid, ramp, 1);
        if (given != null) {
            long ticks = Math.round(given / grid.tickSeconds());
            Schedule pulse = ticks < grid.minTicks() || ticks == Long.MAX_VALUE ? null : fit.lasting(ticks);
            return pulse == null
                    ? EnsembleSolver.solve(request, grid, search)
                    : new GateSolution(pulse, request.infidelity(pulse), ramp.seconds(), Claim.GIVEN_LENGTH, null);
        }
        Schedule pulse = fit.shortest();
        if (GridFit.hasCoarsePhase(grid)) {
            // Four phases are all that x-y-x needs, if the tick is fine enough to time it.
            Schedule euler = Recipes.fit(problem, Euler.rotations(problem.gate(), problem.sign()), grid);
            boolean rough = problem.miss(pulse) > GridFit.ROUGH_GOAL;
            boolean better = rough
                    ? problem.miss(euler) < problem.miss(pulse)
                    : problem.miss(euler) <= GridFit.ROUGH_GOAL && euler.seconds() < pulse.seconds();
            pulse = better ? euler : pulse;
        }
        double infidelity = requireRight(problem, pulse, grid);
        boolean minimal = Math.round(pulse.seconds() / grid.tickSeconds()) <= grid.ticksCovering(ramp.seconds());
        return new GateSolution(
                pulse, infidelity, ramp.seconds(), minimal ? Claim.PROVEN_MINIMAL : Claim.DEVICE_LIMITED, null);
    }

    /** Returns the pulse's infidelity, or refuses a pulse that the device's rounding has made into another gate. */
    static double requireRight(OneSpin problem, Schedule pulse, Grid grid) {
        double miss = problem.miss(pulse);
        if (!(miss <= GROSS)) {
            double shortest = grid.seconds(grid.minTicks());
            double detuning = problem.spin().detuningHz();
            throw new CannotMeetException("the device is too coarse for this gate: the best pulse found has infidelity "
                    + Show.infidelity(Math.min(1, miss)) + ", above " + Show.infidelity(GROSS)
                    + ". Its shortest segment, " + Show.seconds(shortest) + ", turns the spin by "
                    + Show.degrees(2 * problem.area(shortest)) + ", and its phase moves in steps of "
                    + Show.degrees(grid.phaseStepRad())
                    + (Math.abs(detuning) > grid.maxOffsetHz()
                            ? "; its offsets cannot follow a detuning of " + Show.hertz(detuning)
                            : ""));
        }
        return miss;
    }

    static boolean isIdentity(OneSpin problem) {
        return isIdentity(problem.gate(), problem.sign());
    }

    private static boolean isIdentity(Su2 gate, Sign sign) {
        return Su2.IDENTITY.infidelity(gate) <= SAME_GATE && (sign == Sign.FREE ? Math.abs(gate.w()) : gate.w()) > 0.5;
    }

    /** Returns the target whose gate and sign satisfy all the targets, or null if they ask for different gates. */
    static @Nullable Target commonGate(List<Target> targets) {
        Target common = targets.get(0);
        for (int i = 1; i < targets.size(); i++) {
            Target target = targets.get(i);
            boolean bothExact = common.sign() == Sign.EXACT && target.sign() == Sign.EXACT;
            if (common.gate().infidelity(target.gate()) > SAME_GATE
                    || (bothExact && common.gate().overlap(target.gate()) < 0)) {
                return null;
            }
            common = target.sign() == Sign.EXACT ? target : common;
        }
        return common;
    }

    private static boolean areTwins(List<Target> targets) {
        Spin first = targets.get(0).spin();
        for (Target target : targets) {
            if (target.spin().coupling() != first.coupling() || target.spin().detuningHz() != first.detuningHz()) {
                return false;
            }
        }
        return true;
    }

    /** Hashes by hand: a record's own hash costs a short process some 40 ms to link. */
    private record Key(GateRequest request, Grid grid) {
        @Override
        public int hashCode() {
            long hash = Double.hashCode(request.rabiHz());
            for (Target target : request.targets()) {
                Su2 gate = target.gate();
                hash = 31 * hash + Double.hashCode(gate.w() + 3 * gate.x() + 7 * gate.y() + 13 * gate.z());
                hash = 31 * hash
                        + Double.hashCode(
                                target.spin().detuningHz() + target.spin().coupling());
            }
            Double seconds = request.seconds();
            return Long.hashCode(31 * hash + (seconds == null ? 0 : seconds.hashCode()));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && request.equals(key.request) && grid.equals(key.grid);
        }
    }

    /** The solutions that were used last. */
    private static final class Memo {
        private final Map<Key, GateSolution> solutions = new LinkedHashMap<>(16, 0.75f, true);

        synchronized @Nullable GateSolution get(Key key) {
            return solutions.get(key);
        }

        synchronized void put(Key key, GateSolution solution) {
            solutions.put(key, solution);
            if (solutions.size() > REMEMBERED) {
                solutions.remove(solutions.keySet().iterator().next());
            }
        }
    }
}
