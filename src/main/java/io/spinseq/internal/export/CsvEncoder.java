package io.spinseq.internal.export;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.spinseq.internal.export.waveform.Renderer;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.text.Csv;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes a row for each sample: its time, I and Q or RF to nine decimals, and 0 or 1 for each TTL line. */
final class CsvEncoder extends SampleEncoder implements Encoder.Text {
    private static final double STEPS_IN_ONE = 1e9;

    CsvEncoder() {
        super("a CSV file of samples", 30);
    }

    @Override
    double stored(double sample) {
        return (double) Math.round(sample * STEPS_IN_ONE) / STEPS_IN_ONE;
    }

    @Override
    public void write(Waveform waveform, Writer out) throws IOException {
        boolean quadrature = waveform.sampling().signal() == Signal.IQ;
        List<Integer> lines = waveform.survey().lines();
        Tick tick = waveform.clip().hardware().tick();
        out.write(quadrature ? "time_s,i,q" : "time_s,rf");
        for (int line : lines) {
            // The prefix keeps a marker called i or rf apart from the fixed columns.
            out.write("," + Csv.text("marker_" + waveform.survey().lineName(line)));
        }
        out.write('\n');
        waveform.render(new Renderer.Sink() {
            private long sample;

            @Override
            public void accept(double[] re, double[] im, int[] high, int count) throws IOException {
                StringBuilder rows = new StringBuilder();
                for (int n = 0; n < count; n++) {
                    rows.append(number(tick.seconds(sample++))).append(',').append(number(stored(re[n])));
                    if (quadrature) {
                        rows.append(',').append(number(stored(im[n])));
                    }
                    for (int line : lines) {
                        rows.append(',').append(high[n] >> line & 1);
                    }
                    rows.append('\n');
                }
                out.append(rows);
            }
        });
    }

    private static String number(double value) {
        return value == 0 ? "0" : NumberOutput.toString(value, true);
    }
}
