package io.spinseq.internal.solver.ensemble;

/**
 * Carries spins through a pulse of equal slots, and their error's gradient back. Every kernel does the same
 * operations in the same order, with no fused multiply-add, so all give the same bits at any lane width.
 *
 * <p>A call serves two runs of {@link #width} spins, written out side by side. Each slot waits for the one before, so
 * with one run the processor would be idle half the time.
 */
interface Kernel {
    /** Returns how many spins are in a run; it divides {@link Lanes#WIDTH}. */
    int width();

    /** Multiplies (w, x, y, z) by every slot's propagator, for the spins from {@code first}. */
    void forward(Lanes lanes, int first);

    /**
     * Turns (x, y, z) back through the slots, adding its z at the start of each to {@link Lanes#boundaries}. It leaves in
     * x and z their sums over the slots, each in its slot's own frame.
     */
    void backward(Lanes lanes, int first);
}
