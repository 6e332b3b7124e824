package io.spinseq.internal.export;

import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Storage;
import io.spinseq.internal.export.waveform.Survey;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Played;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;

/** Writes Varian and Agilent {@code .RF} patterns: rows of phase, amplitude, length and gate. */
final class VarianEncoder extends ShapeEncoder {
    private static final Raster RASTER = new Raster("a Varian shape", Raster.Kind.SHAPE, 16, 10);
    private static final int FULL_SCALE = 1023;

    /** A console keeps only the low eight bits of a length. */
    private static final int LONGEST_ROW = 255;

    @Override
    public Raster raster() {
        return RASTER;
    }

    @Override
    long rows(Clip clip, Survey survey) {
        return pieces(clip).stream()
                .mapToLong(piece -> rows(piece.ticks() / survey.commonTicks()))
                .sum();
    }

    @Override
    String fullScale() {
        return "amplitude " + FULL_SCALE;
    }

    @Override
    public Storage storage(Sampling sampling) {
        Hardware hardware = sampling.device().hardware();
        return piece -> new Storage.Held(
                (double) amplitude(piece, hardware) / FULL_SCALE, Math.toRadians(Double.parseDouble(phase(piece))));
    }

    @Override
    public void write(Waveform waveform, Writer out) throws IOException {
        out.write("# Sequence: " + Header.name(waveform) + "\n");
        out.write(
                "# Duration " + microseconds(waveform) + " us; B1 " + hertz(waveform) + " Hz at " + fullScale() + "\n");
        out.write("# Columns: phase, amplitude, length, gate. The first row is not played: it sets full scale.\n");
        out.write("0 " + FULL_SCALE + " 0 0\n");
        for (Played piece : pieces(waveform.clip())) {
            long amplitude = amplitude(piece, waveform.clip().hardware());
            String start = phase(piece) + " " + amplitude + " ";
            long left = piece.ticks() / waveform.survey().commonTicks();
            // Rows of even length leave no stub that is too short for the console.
            for (long rows = rows(left); rows > 0; rows--) {
                out.write(start + left / rows + (amplitude == 0 ? " 0\n" : " 1\n"));
                left -= left / rows;
            }
        }
    }

    private static long rows(long length) {
        return (length + LONGEST_ROW - 1) / LONGEST_ROW;
    }

    private static long amplitude(Played piece, Hardware hardware) {
        return Math.round(FULL_SCALE * (double) piece.amplitude() / (double) hardware.fullScale());
    }

    private static String phase(Played piece) {
        return String.format(Locale.ROOT, "%.5f", degrees(piece));
    }
}
