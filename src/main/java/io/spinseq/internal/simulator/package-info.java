/** The simulated device. It sees only the bytes of the protocol. */
@NullMarked
package io.spinseq.internal.simulator;

import org.jspecify.annotations.NullMarked;
