/** The report: what its plots show is worked out here, and drawn by the scripts among this package's resources. */
@NullMarked
package io.spinseq.internal.report;

import org.jspecify.annotations.NullMarked;
