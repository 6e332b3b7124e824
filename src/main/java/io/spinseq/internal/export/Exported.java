package io.spinseq.internal.export;

import io.spinseq.internal.export.waveform.StoredGate;
import java.nio.file.Path;
import java.util.List;

/**
 * What an export wrote.
 *
 * @param files none if it went to a stream
 * @param summary its length, and what must be entered on the instrument to play it
 * @param gates each gate as it stands in the file
 * @param warnings what was rounded by enough to matter
 */
public record Exported(List<Path> files, List<String> summary, List<StoredGate> gates, List<String> warnings) {}
