/** The simulated spins. */
@NullMarked
package io.spinseq.internal.sample;

import org.jspecify.annotations.NullMarked;
