/** The sequence model and its readers. */
@NullMarked
package io.spinseq.internal.sequence;

import org.jspecify.annotations.NullMarked;
