/** Rounds a sequence into a program and holds it to the device's limits. */
@NullMarked
package io.spinseq.internal.compiler;

import org.jspecify.annotations.NullMarked;
