/** Framing, the reliable link and the serial port. */
@NullMarked
package io.spinseq.internal.transport;

import org.jspecify.annotations.NullMarked;
