/** From gates to the shortest pulses. */
@NullMarked
package io.spinseq.solver;

import org.jspecify.annotations.NullMarked;
