package io.spinseq.solver;

/** Whether −V will do for V. They are the same rotation of one spin, and take different times. */
public enum Sign {
    /** The faster of V and −V. */
    FREE,
    /** V itself. */
    EXACT
}
