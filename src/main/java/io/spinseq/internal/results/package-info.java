/** Writes the results of a run as JSON or CSV, point by point. */
@NullMarked
package io.spinseq.internal.results;

import org.jspecify.annotations.NullMarked;
