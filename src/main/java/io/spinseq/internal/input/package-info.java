/** Reads users' text: encodings, YAML, quantities and mistakes. */
@NullMarked
package io.spinseq.internal.input;

import org.jspecify.annotations.NullMarked;
