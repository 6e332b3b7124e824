/** What a run returns. */
@NullMarked
package io.spinseq.result;

import org.jspecify.annotations.NullMarked;
