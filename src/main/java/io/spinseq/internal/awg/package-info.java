/** Plays programs on bench AWGs, by SCPI over TCP. */
@NullMarked
package io.spinseq.internal.awg;

import org.jspecify.annotations.NullMarked;
