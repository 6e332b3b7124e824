package io.spinseq.internal.solver.ensemble;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.solver.Search;
import io.spinseq.internal.solver.ensemble.Model.Freedom;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Method;
import io.spinseq.solver.Progress;
import io.spinseq.solver.Target;
import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.solver.TwoSpinSolver.Ascent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The searches behind the paper's two-spin solution. */
public final class TwoSpins {
    /** At this Rabi rate a second is the paper's unit of time. */
    private static final double RABI_HZ = 1 / Math.PI;

    /** Valleys within this factor of the shortest are tried, as mirror images and copies of it are. */
    private static final double AS_SHORT = 1.001;

    private static final int ASCENT_STARTS = 96;
    private static final int ASCENT_EVALUATIONS = 4000;

    private TwoSpins() {}

    /** Returns the shortest coordinates found. */
    public static TwoSpinCoordinates inverse(List<Target> targets, Search search) {
        GateRequest request = new GateRequest(RABI_HZ, targets, Method.OPTIMAL, null, null);
        GateSolution solution = EnsembleSolver.solve(request, continuum(request), search);
        TwoSpinCoordinates coordinates = solution.coordinates();
        if (solution.schedule().segments().isEmpty()) {
            return new TwoSpinCoordinates(0, 0, 0, 0, 0, 0);
        }
        if (coordinates == null) {
            throw new CannotMeetException(
                    "the shortest pulse found, of t = "
                            + Show.number(solution.schedule().seconds())
                            + ", has no coordinates that a double can hold: its phase jumps, or lingers at an unstable point of the equation");
        }
        return coordinates;
    }

    /** Returns the best of many gradient ascents of the paper's fidelity, which counts the gates' signs. */
    public static Ascent ascend(List<Target> targets, double t, int slots, Search search) {
        GateRequest request = new GateRequest(RABI_HZ, targets, Method.OPTIMAL, null, t);
        Plan plan = new Plan(new Problem(request, continuum(request)), 1);
        try (Workers workers = new Workers(search.threads())) {
            return workers
                    .map(
                            ASCENT_STARTS * search.effort(),
                            i -> ascend(plan, new Starts(plan.problem, search.seed(), i), t, slots))
                    .stream()
                    .max(Comparator.comparingDouble(Ascent::fidelity))
                    .orElseThrow();
        }
    }

    private static Ascent ascend(Plan plan, Starts start, double t, int slots) {
        Descent descent = plan.descentOfSlots(
                start.fresh(t * plan.problem.rate, slots),
                0,
                Freedom.PHASES,
                plan.problem.points(t, new BitSet()),
                ASCENT_EVALUATIONS * (SlotModel.work(2, slots) + Bfgs.work(slots)));
        descent.fit(1, 0, Plan.EXACT_DISTANCE, 1e-7);
        double[] phases = descent.pulse().unwrapped(0);
        double shift = Trig.wrap(phases[0] - Math.PI) - phases[0];
        return new Ascent(
                1 - descent.penalty() / 2,
                Arrays.stream(phases).map(phase -> phase + shift).boxed().toList());
    }

    /** Returns whether the paper's coordinates apply. */
    static boolean describe(Problem problem) {
        return problem.spins() == 2
                && !problem.isRobust()
                && problem.request.targets().stream()
                        .allMatch(t -> t.spin().detuningHz() == 0 && t.spin().coupling() != 0);
    }

    /** Returns the coordinates of the shortest pulse, given fine pulses that no device has limited; best first. */
    static @Nullable TwoSpinCoordinates coordinates(Problem problem, List<Candidate> fine) {
        for (Candidate candidate : fine.subList(0, Math.min(2, fine.size()))) {
            if (candidate.isSettled()
                    && candidate.score() <= AS_SHORT * fine.get(0).score()) {
                TwoSpinCoordinates coordinates = new Shooting(problem, candidate.pulse()).coordinates();
                if (coordinates != null) {
                    return coordinates;
                }
            }
        }
        return null;
    }

    /** Returns the coordinates from a search of their own, for a device too coarse to have shown the way to them. */
    static @Nullable TwoSpinCoordinates coordinates(Problem onDevice, Search search, Workers workers) {
        Problem problem = new Problem(onDevice.request, continuum(onDevice.request));
        Plan plan = new Plan(problem, search.effort());
        List<Candidate> coarse = new Explorer(plan, search.seed(), workers, new Meter(Progress.NONE, "")).explore();
        return coarse.get(0).isSettled() ? coordinates(problem, new Refiner(plan, workers).refine(coarse)) : null;
    }

    /** Returns a grid with no rounding that matters. */
    private static Grid continuum(GateRequest request) {
        double strongest = request.targets().stream()
                .mapToDouble(t -> Math.abs(t.spin().coupling()))
                .max()
                .orElseThrow();
        return new Grid(1e-10 / (request.rabiHz() * strongest), 1, 1e-18, 0, 0, new Grid.EvenAmplitudes(1));
    }
}
