/** A pulse program in a device's integers, and what it means. */
@NullMarked
package io.spinseq.internal.program;

import org.jspecify.annotations.NullMarked;
