/** Writes compiled programs in other formats. */
@NullMarked
package io.spinseq.internal.export;

import org.jspecify.annotations.NullMarked;
