package io.spinseq.solver;

import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;

/**
 * The gate that one spin is to undergo.
 *
 * @param spin the spin
 * @param gate its propagator at the end of the pulse, in the carrier's frame
 * @param sign whether the negated propagator will do
 */
public record Target(Spin spin, Su2 gate, Sign sign) {}
