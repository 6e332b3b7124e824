package io.spinseq.solver;

/** How a gate is made. */
public enum Method {
    /** The shortest pulse. */
    OPTIMAL,
    /** Three plain pulses, about x, y and x. */
    EULER,
    /** Wimperis's composite pulse against amplitude error. */
    BB1,
    /** Brown, Harrow and Chuang's composite pulse against amplitude error. */
    SK1,
    /** Cummins and Jones's composite pulse against detuning. */
    CORPSE,
    /** Cummins, Llewellyn and Jones's short composite pulse against amplitude error. */
    SCROFULOUS,
    /** Five π pulses, against both errors; for 180° only. */
    KNILL
}
