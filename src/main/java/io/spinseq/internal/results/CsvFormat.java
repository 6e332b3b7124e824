package io.spinseq.internal.results;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.spinseq.internal.text.Csv;
import io.spinseq.result.Counts;
import io.spinseq.result.LinkStats;
import io.spinseq.result.ParameterValue;
import io.spinseq.result.PointResult;
import io.spinseq.result.Shot;
import io.spinseq.result.Signal;
import io.spinseq.result.SpinState;
import io.spinseq.spin.BlochVector;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Results as one table (RFC 4180), with a row for each spin of each shot and for each point of each signal. */
final class CsvFormat implements Format {
    private static final String SHOT_COLUMNS = "scan,duration_s,spin,x,y,z,zeros,ones";
    private static final String SIGNAL_COLUMNS = "window,time_s,real,imag";
    private static final String NO_SHOT = ",,,,,,,";
    private static final String NO_SIGNAL = ",,,";

    private final String shotKind;

    CsvFormat(RunInfo run) {
        shotKind = run.predicted() ? "predicted" : "shot";
    }

    @Override
    public void header(Writer out, List<ParameterValue> parameters) throws IOException {
        out.write("version,kind,point,");
        for (ParameterValue parameter : parameters) {
            // The brackets keep a parameter called x or duration apart from the fixed columns.
            out.write(Csv.text(parameter.name() + " [" + (parameter.unit().isEmpty() ? "1" : parameter.unit()) + "]")
                    + ",");
        }
        out.write(SHOT_COLUMNS + "," + SIGNAL_COLUMNS + "\n");
    }

    @Override
    public void point(Writer out, PointResult point) throws IOException {
        StringBuilder where = new StringBuilder().append(point.point());
        point.parameters().forEach(parameter -> where.append(',').append(number(parameter.value())));
        for (Shot shot : point.shots()) {
            String start =
                    VERSION + "," + shotKind + "," + where + "," + shot.scan() + "," + number(shot.seconds()) + ",";
            for (SpinState spin : shot.spins()) {
                out.write(start + cells(spin) + "," + NO_SIGNAL + "\n");
            }
        }
        String start = VERSION + ",signal," + where + "," + NO_SHOT + ",";
        for (int window = 0; window < point.signals().size(); window++) {
            Signal signal = point.signals().get(window);
            for (int k = 0; k < signal.points(); k++) {
                out.write(start + window + "," + number(signal.seconds(k)) + "," + number(signal.real(k)) + ","
                        + number(signal.imaginary(k)) + "\n");
            }
        }
    }

    @Override
    public String trailer(@Nullable LinkStats link) {
        return "";
    }

    private static String cells(SpinState spin) {
        BlochVector bloch = spin.bloch();
        Counts counts = spin.counts();
        return Csv.text(spin.name()) + "," + number(bloch.x()) + "," + number(bloch.y()) + "," + number(bloch.z()) + ","
                + (counts == null ? "," : counts.zeros() + "," + counts.ones());
    }

    /** The shortest digits that read back exactly, the same on every JDK. */
    private static String number(double value) {
        return NumberOutput.toString(value, true);
    }
}
