package io.spinseq.internal.export;

import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.program.Tick;
import org.jspecify.annotations.Nullable;

/**
 * What to export, and how finely. Null stands for the default.
 *
 * @param format its name; by default it is guessed from the file's
 * @param point the point of the sweep
 * @param step one top-level step in place of the whole first shot
 * @param tick the format's raster, or the length of a sample
 * @param signal what samples are of
 * @param blockRaster what the length of a Pulseq block is a multiple of
 */
public record ExportOptions(
        @Nullable String format,
        int point,
        @Nullable Integer step,
        @Nullable Tick tick,
        @Nullable Signal signal,
        @Nullable Tick blockRaster) {}
