/** The figures of Boozer's paper, computed by the solvers and drawn as SVG. */
@NullMarked
package io.spinseq.internal.figures;

import org.jspecify.annotations.NullMarked;
