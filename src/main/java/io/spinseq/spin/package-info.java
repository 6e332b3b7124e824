/** SU(2), gates and exact propagation, in hertz, seconds and radians, in the rotating frame of the carrier. */
@NullMarked
package io.spinseq.spin;

import org.jspecify.annotations.NullMarked;
