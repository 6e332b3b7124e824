/** Device profiles. */
@NullMarked
package io.spinseq.internal.device;

import org.jspecify.annotations.NullMarked;
