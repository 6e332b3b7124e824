package io.spinseq.internal.solver.ensemble;

/** A family of pulses as a vector of variables, with a {@link Penalty} and its gradient. Evaluating allocates nothing. */
interface Model {
    /** What a descent may change. */
    enum Freedom {
        PHASES,
        PHASES_AND_SLOPES,
        EVERYTHING
    }

    /** Returns the variables of the pulse from which the model was made. The first are the segments' phases. */
    double[] variables();

    /** Returns a guess at the inverse Hessian's diagonal for a cost of order 1; 0 holds a variable still. */
    double[] mobility(Freedom freedom);

    /** Returns {@code timePrice · length + penalty}, and fills in its gradient. */
    double evaluate(double[] variables, double timePrice, Penalty penalty, double[] gradient);

    Pulse pulse(double[] variables);

    /** Returns an evaluation's nominal cost in nanoseconds, by which searches are budgeted without a clock. */
    long work(int points);
}
