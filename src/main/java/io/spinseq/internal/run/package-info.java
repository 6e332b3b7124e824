/** Takes a sequence from its file to a device, for the commands and for the public API alike. */
@NullMarked
package io.spinseq.internal.run;

import org.jspecify.annotations.NullMarked;
