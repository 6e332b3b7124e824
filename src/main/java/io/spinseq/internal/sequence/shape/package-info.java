/** Readers of spectrometers' shape files. */
@NullMarked
package io.spinseq.internal.sequence.shape;

import org.jspecify.annotations.NullMarked;
