package io.spinseq.internal.sequence;

import java.util.List;

/** A phase for each scan, in radians, used in turn; never empty. */
public record PhaseCycle(List<Double> radians) {
    public static final PhaseCycle ZERO = of(0);

    public PhaseCycle {
        radians = List.copyOf(radians);
    }

    public static PhaseCycle of(double radians) {
        return new PhaseCycle(List.of(radians));
    }

    public double at(long scan) {
        return radians.get((int) (scan % radians.size()));
    }

    /** Returns this with {@code shiftRad} added to every phase. */
    public PhaseCycle shifted(double shiftRad) {
        return new PhaseCycle(radians.stream().map(phase -> phase + shiftRad).toList());
    }
}
