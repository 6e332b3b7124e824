/** Solves gates on a device's grid. */
@NullMarked
package io.spinseq.internal.solver;

import org.jspecify.annotations.NullMarked;
