/** The reader of one-qubit OpenQASM circuits. */
@NullMarked
package io.spinseq.internal.sequence.qasm;

import org.jspecify.annotations.NullMarked;
