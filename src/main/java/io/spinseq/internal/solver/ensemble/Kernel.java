package io.spinseq.internal.solver.ensemble;

/**
 * Carries spins through a pulse of equal slots, and their error's gradient back. Every kernel does the same
 * operations in the same order, with no fused multiply-add, so all give the same bits at any lane width.
 */
interface Kernel {
    /** Returns how many spins a call serves; it divides {@link Lanes#WIDTH}. */
    int width();

    /** Multiplies (w, x, y, z) by every slot's propagator, for the spins from {@code first}. */
    void forward(Lanes lanes, int first);

    /**
     * Turns (x, y, z) back through the slots, adding its z at each boundary to {@link Lanes#boundaries}. It leaves in
     * x and z their sums over the slots, each in its slot's own frame.
     */
    void backward(Lanes lanes, int first);
}
