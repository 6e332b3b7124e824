/** The commands. */
@NullMarked
package io.spinseq.internal.cli;

import org.jspecify.annotations.NullMarked;
