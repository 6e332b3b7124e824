/** Turns compiled programs into samples, for files and for AWGs. */
@NullMarked
package io.spinseq.internal.export.waveform;

import org.jspecify.annotations.NullMarked;
