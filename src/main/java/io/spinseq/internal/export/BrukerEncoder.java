package io.spinseq.internal.export;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Storage;
import io.spinseq.internal.export.waveform.Survey;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Played;
import io.spinseq.spin.Schedule;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.io.IOException;
import java.io.Writer;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Writes TopSpin's JCAMP-DX shapes: equally long rows of per cent and degrees, to seven digits. */
final class BrukerEncoder extends ShapeEncoder {
    private static final Raster RASTER = new Raster("a Bruker shape", Raster.Kind.SHAPE, 22, 23);

    /** Rows are joined only down to this many, so that a plain pulse still draws as a line. */
    private static final int USUAL_LEAST_ROWS = 100;

    private static final int MOST_SPLITS = 10_000;

    @Override
    public Raster raster() {
        return RASTER;
    }

    @Override
    long rows(Clip clip, Survey survey) {
        return survey.ticks() / rowTicks(survey);
    }

    @Override
    String fullScale() {
        return "100 %";
    }

    @Override
    public Storage storage(Sampling sampling) {
        Hardware hardware = sampling.device().hardware();
        return piece -> new Storage.Held(
                Double.parseDouble(digits(percent(piece, hardware))) / 100,
                Math.toRadians(Double.parseDouble(digits(degrees(piece)))));
    }

    @Override
    public void write(Waveform waveform, Writer out) throws IOException {
        List<Played> pieces = pieces(waveform.clip());
        Hardware hardware = waveform.clip().hardware();
        long rowTicks = rowTicks(waveform.survey());
        writeHeader(waveform, pieces, out);
        for (Played piece : pieces) {
            String row = digits(percent(piece, hardware)) + ", " + digits(degrees(piece)) + "\n";
            for (long tick = 0; tick < piece.ticks(); tick += rowTicks) {
                out.write(row);
            }
        }
        out.write("##END=\n");
    }

    private void writeHeader(Waveform waveform, List<Played> pieces, Writer out) throws IOException {
        Hardware hardware = waveform.clip().hardware();
        DoubleSummaryStatistics percents =
                pieces.stream().mapToDouble(piece -> percent(piece, hardware)).summaryStatistics();
        DoubleSummaryStatistics phases =
                pieces.stream().mapToDouble(ShapeEncoder::degrees).summaryStatistics();
        double rabiHz = waveform.sampling().drive().rabiHz();
        double rotation = Double.parseDouble(digits(nominalDegrees(waveform, pieces)));
        // TopSpin sets the power from B1 = TOTROT / (360·T·INTEGFAC), whatever the shape's own integral is.
        double integralFactor = rotation / (360 * waveform.seconds() * rabiHz);
        boolean refocuses = rotation > 135;
        List<String> labels = List.of(
                "TITLE= " + Header.name(waveform),
                "JCAMP-DX= 5.00 Bruker JCAMP library",
                "DATA TYPE= Shape Data",
                "ORIGIN= spinseq",
                "OWNER= <spinseq>",
                "$SHAPE_PARAMETERS= Duration " + microseconds(waveform) + " us; B1 " + hertz(waveform) + " Hz at 100 %",
                "MINX= " + digits(percents.getMin()),
                "MAXX= " + digits(percents.getMax()),
                "MINY= " + digits(phases.getMin()),
                "MAXY= " + digits(phases.getMax()),
                "$SHAPE_EXMODE= " + (refocuses ? "Universal180" : "Universal"),
                "$SHAPE_TOTROT= " + digits(rotation),
                "$SHAPE_TYPE= " + (refocuses ? "Refocussing" : "Excitation"),
                "$SHAPE_USER_DEF= ",
                "$SHAPE_REPHFAC= ",
                "$SHAPE_BWFAC= " + digits(0),
                "$SHAPE_BWFAC50= ",
                "$SHAPE_INTEGFAC= " + digits(integralFactor),
                "$SHAPE_MODE= 0",
                "$SHAPE_LENGTH= " + microseconds(waveform),
                "NPOINTS= " + rows(waveform.clip(), waveform.survey()),
                "XYPOINTS= (XY..XY)");
        for (String label : labels) {
            out.write("##" + label + "\n");
        }
    }

    /** Returns the angle through which the shape turns a resonant spin or, if that is about none, its area. */
    private static double nominalDegrees(Waveform waveform, List<Played> pieces) {
        DeviceProfile device = waveform.sampling().device();
        double rabiHz = waveform.sampling().drive().rabiHz();
        Schedule pulse = new Schedule(pieces.stream().map(device::seenBySpins).toList());
        Su2 made = pulse.propagator(rabiHz, Spin.single(0));
        double degrees = Math.toDegrees(2 * Math.acos(Math.min(1, Math.abs(made.w()))));
        if (degrees >= 1) {
            return Math.rint(degrees * 100) / 100;
        }
        return pulse.segments().stream()
                .mapToDouble(segment -> 360 * rabiHz * segment.amplitude() * segment.seconds())
                .sum();
    }

    private static long rowTicks(Survey survey) {
        long common = survey.commonTicks();
        long steps = survey.ticks() / common;
        for (long split = 1; split < Math.min(common, MOST_SPLITS); split++) {
            if (common % split == 0 && steps * split >= USUAL_LEAST_ROWS) {
                return common / split;
            }
        }
        return common <= MOST_SPLITS ? 1 : common;
    }

    private static double percent(Played piece, Hardware hardware) {
        return 100 * (double) piece.amplitude() / (double) hardware.fullScale();
    }

    private static String digits(double value) {
        return String.format(Locale.ROOT, "%.6E", value).replace("E+", "E");
    }
}
