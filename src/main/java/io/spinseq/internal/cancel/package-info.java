/** Ends long work when its thread is interrupted. */
@NullMarked
package io.spinseq.internal.cancel;

import org.jspecify.annotations.NullMarked;
