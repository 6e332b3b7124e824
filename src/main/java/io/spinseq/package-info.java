/** Checks, plays and exports sequences from Java. Start at {@link io.spinseq.Experiment}. */
@NullMarked
package io.spinseq;

import org.jspecify.annotations.NullMarked;
