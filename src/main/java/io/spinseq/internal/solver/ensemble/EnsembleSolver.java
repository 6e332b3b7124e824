package io.spinseq.internal.solver.ensemble;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.solver.ErrorBox;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.GateSolution.Claim;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.solver.Search;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.spin.Schedule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches for pulses that serve several spins, a box of errors or a given length. */
public final class EnsembleSolver {
    /** Gates closer than this to the identity differ from it only by the rounding of their coordinates. */
    private static final double NOTHING = 1e-20;

    /** The work spent on finding how near an impossible request can be met. */
    private static final long CONSOLATION_WORK = 60_000_000;

    private static final double CONSOLATION_LENGTH = 100;

    private static final double MOST_TICKS = 0x1p52;

    private final Problem problem;
    private final Search search;
    private final Workers workers;
    private final Meter meter;

    private EnsembleSolver(Problem problem, Search search, Workers workers, Meter meter) {
        this.problem = problem;
        this.search = search;
        this.workers = workers;
        this.meter = meter;
    }

    /**
     * Returns the best pulse found on the grid. It depends on the request, the grid, the effort and the seed alone.
     *
     * @throws CannotMeetException with the cause and the best result reached, if no pulse meets the tolerance
     */
    public static GateSolution solve(GateRequest request, Grid grid, Search search) {
        Problem problem = new Problem(request, grid);
        if (request.seconds() == null
                && problem.miss(Schedule.EMPTY) <= (problem.isRobust() ? problem.box.infidelity() : NOTHING)) {
            return new GateSolution(
                    Schedule.EMPTY, ErrorBox.worst(problem.request, Schedule.EMPTY), 0, Claim.PROVEN_MINIMAL, null);
        }
        PulseCache cache = new PulseCache(problem, search);
        Found found = cache.read();
        if (found == null) {
            try (Meter meter = new Meter(search.progress(), task(problem));
                    Workers workers = new Workers(search.threads())) {
                meter.reach(0);
                found = new EnsembleSolver(problem, search, workers, meter).search();
            }
            cache.write(found);
        }
        Schedule pulse = found.schedule();
        boolean given = request.seconds() != null;
        // Rounding to the device may take a pulse a hair below the bound.
        double bound = given ? problem.boundSeconds : Math.min(problem.boundSeconds, pulse.seconds());
        return new GateSolution(
                pulse,
                ErrorBox.worst(problem.request, pulse),
                bound,
                given ? Claim.GIVEN_LENGTH : Claim.BEST_FOUND,
                found.coordinates());
    }

    private static String task(Problem problem) {
        String gate = problem.isRobust() && !problem.crowded ? "Solving a robust gate" : "Solving a gate";
        return problem.spins() == 1 ? gate : gate + " on " + problem.spins() + " spins";
    }

    private Found search() {
        requireSearchable();
        Plan plan = new Plan(problem, search.effort());
        boolean hasTolerance = problem.isRobust() || !plan.hasGivenLength();
        if (plan.hasGivenLength() && plan.guess > plan.longest()) {
            throw new CannotMeetException("the duration is too long to search; for these spins the most is "
                    + Show.seconds(plan.longest() / problem.rate));
        }
        String obstacle = Obstacles.find(plan);
        if (obstacle != null && hasTolerance) {
            throw failure(obstacle, consolation(plan));
        }
        if (plan.isWideband()) {
            return new Found(finish(plan, new Wideband(plan, search.seed(), workers, meter).search()), null);
        }
        List<Candidate> coarse = new Explorer(plan, search.seed(), workers, meter).explore();
        meter.reach(Explorer.SHARE);
        if (plan.hasGivenLength()) {
            Schedule pulse = new GivenLength(plan, coarse.get(0)).finish();
            if (!problem.accepts(pulse)) {
                throw failure(
                        "no pulse of this length was found " + within() + "; allow more time or more error", pulse);
            }
            return new Found(pulse, null);
        }
        requireSettled(coarse.get(0));
        Refiner refiner = new Refiner(plan, workers);
        List<Candidate> refined = refiner.refine(coarse);
        meter.reach((1 + Explorer.SHARE) / 2);
        Candidate shaped = refiner.shape(refined);
        return new Found(finish(plan, shaped.isSettled() ? shaped : coarse.get(0)), coordinates(plan, refined));
    }

    private Schedule finish(Plan plan, Candidate candidate) {
        requireSettled(candidate);
        Schedule pulse = new Finisher(plan, candidate).finish();
        if (!problem.accepts(pulse)) {
            throw failure(
                    "no pulse stayed " + within() + " once rounded to the device, whose phase moves in steps of "
                            + Show.degrees(problem.grid.phaseStepRad()) + " and whose shortest segment is "
                            + Show.seconds(problem.grid.seconds(problem.grid.minTicks())),
                    pulse);
        }
        return pulse;
    }

    private void requireSettled(Candidate best) {
        if (!best.isSettled()) {
            String cause = problem.isRobust() && !problem.crowded
                    ? within() + "; narrow the ranges, allow more error or raise --effort"
                    : "that makes these gates; spins that are nearly alike need very long pulses, and --effort searches further";
            throw failure("the search found no pulse " + cause, problem.grid.snap(problem.schedule(best.pulse())));
        }
    }

    private void requireSearchable() {
        Double given = problem.request.seconds();
        double shortest = problem.grid.seconds(problem.grid.minTicks());
        if (given != null && !(Math.rint(given / problem.grid.tickSeconds()) >= (double) problem.grid.minTicks())) {
            throw new CannotMeetException("a duration of " + Show.seconds(given)
                    + " is below the device's shortest segment, " + Show.seconds(shortest));
        }
        double length = Math.max(shortest, given == null ? problem.boundSeconds : given);
        if (problem.pointCount(length * problem.rate) > Problem.MOST_POINTS
                || length / problem.grid.tickSeconds() > MOST_TICKS) {
            throw new CannotMeetException("the request is too large to search: a pulse of " + Show.seconds(length)
                    + " would have to be designed at more than " + Problem.MOST_POINTS
                    + " couplings and detunings, or last more than 2^52 ticks");
        }
    }

    /** Returns the best that a short search makes of an impossible request, at a length that suits possible ones. */
    private Schedule consolation(Plan plan) {
        GateRequest request = problem.request;
        double seconds = problem.grid.seconds(
                Math.max(problem.grid.minTicks(), (long) (Math.min(plan.guess, CONSOLATION_LENGTH) / problem.tick())));
        Plan fixed = new Plan(
                new Problem(
                        new GateRequest(
                                request.rabiHz(), request.targets(), request.method(), request.robustness(), seconds),
                        problem.grid),
                1,
                CONSOLATION_WORK);
        return new GivenLength(
                        fixed,
                        new Explorer(fixed, search.seed(), workers, meter)
                                .explore()
                                .get(0))
                .finish();
    }

    private @Nullable TwoSpinCoordinates coordinates(Plan plan, List<Candidate> refined) {
        if (!TwoSpins.describe(problem)) {
            return null;
        }
        double length = refined.get(0).pulse().length();
        return plan.mostSegments(length) >= plan.fineSlots(length) || plan.mergesSlots(length)
                ? TwoSpins.coordinates(problem, refined)
                : TwoSpins.coordinates(problem, search, workers);
    }

    private String within() {
        return "within an infidelity of " + Show.infidelity(problem.box.infidelity());
    }

    private CannotMeetException failure(String cause, Schedule best) {
        return new CannotMeetException(cause + ". The best pulse reached lasts " + Show.seconds(best.seconds())
                + " and has a worst infidelity of " + Show.infidelity(problem.miss(best)));
    }
}
