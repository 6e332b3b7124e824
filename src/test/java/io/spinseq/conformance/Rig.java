package io.spinseq.conformance;

import io.spinseq.internal.program.Played;
import io.spinseq.internal.transport.Line;
import java.util.List;

/** A device under test: an AD9959 sequencer with a trigger input and TTL lines, whose segments take their time. */
public interface Rig extends AutoCloseable {
    /** Returns the one line to it. The suite never closes it, and waits only by its clock. */
    Line line();

    /** Returns what it put out since the first start of the latest session that had one, as its record would. */
    List<Played> played();

    @Override
    void close();
}
