package io.spinseq.internal.solver.ensemble;

import io.spinseq.solver.TwoSpinCoordinates;
import io.spinseq.spin.Schedule;
import org.jspecify.annotations.Nullable;

/** What a search ends with: a pulse on the grid and, for two resonant spins, the paper's coordinates. */
record Found(Schedule schedule, @Nullable TwoSpinCoordinates coordinates) {}
