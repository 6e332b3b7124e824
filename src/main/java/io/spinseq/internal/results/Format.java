package io.spinseq.internal.results;

import io.spinseq.result.LinkStats;
import io.spinseq.result.ParameterValue;
import io.spinseq.result.PointResult;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A layout of results that only ever grows at its end, apart from a short trailer. */
interface Format {
    /** Changes only when a field is removed or changes its meaning; new fields and columns keep it. */
    int VERSION = 1;

    /** Writes what comes before the first point; every point has parameters with these names and units. */
    void header(Writer out, List<ParameterValue> parameters) throws IOException;

    void point(Writer out, PointResult point) throws IOException;

    /** Returns what makes the text so far a whole document; {@code link} is null until the run is complete. */
    String trailer(@Nullable LinkStats link);
}
