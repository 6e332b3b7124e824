package io.spinseq.internal.sequence;

/** A sequence file that has been read and checked: one {@link Sequence} for each point of its sweep. */
public interface Sweep {
    /** Returns the number of points, which is 1 when nothing is swept. */
    int points();

    /** Returns the sequence at a point, counted from 0; the parameter written last changes fastest. */
    Sequence at(int point);
}
