/** Writes quantities and files. */
@NullMarked
package io.spinseq.internal.text;

import org.jspecify.annotations.NullMarked;
