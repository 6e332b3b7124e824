/** The ways in which a request fails, one for each exit status. */
@NullMarked
package io.spinseq.error;

import org.jspecify.annotations.NullMarked;
