package io.spinseq.internal.solver.ensemble;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.solver.Search;

/** Searches for pulses that serve several spins, a box of errors or a given length. */
public final class EnsembleSolver {
    private EnsembleSolver() {}

    /** Returns the best pulse found on the grid. */
    @SuppressWarnings("DoNotCallSuggester")
    public static GateSolution solve(GateRequest request, Grid grid, Search search) {
        throw new CannotMeetException("this build cannot search for ensemble or robust pulses");
    }
}
