package io.spinseq.internal.solver.ensemble;

import io.spinseq.spin.Su2;

/**
 * A spin at which a pulse is designed, in the units of its {@link Problem}: {@code H = c(cos φ σx + sin φ σy) + bσz}.
 *
 * @param anySign whether −gate will do; never in a box, whose points must agree on one sign
 */
record Point(double c, double b, Su2 gate, boolean anySign) {}
