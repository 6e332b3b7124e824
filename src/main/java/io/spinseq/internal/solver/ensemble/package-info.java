/** The numerical search for pulses that serve several spins, a box of errors or a given length. */
@NullMarked
package io.spinseq.internal.solver.ensemble;

import org.jspecify.annotations.NullMarked;
