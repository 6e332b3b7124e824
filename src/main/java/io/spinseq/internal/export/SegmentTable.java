package io.spinseq.internal.export;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.RfPath;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.spin.Segment;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes played segments as the CSV segment table, with the amplitude, phase and offset that the spins see. */
public final class SegmentTable implements Output {
    private static final String COLUMNS = "step,start_s,duration_s,amplitude,phase_rad,offset_hz,markers";
    private static final String OUTPUT_COLUMNS = ",output_amplitude,output_phase_rad,output_offset_hz";
    private static final MathContext DIGITS = new MathContext(17, RoundingMode.HALF_EVEN);

    private final DeviceProfile device;
    private final @Nullable DeviceProfile atOutput;
    private final Writer out;

    /** Writes the header. The caller flushes and closes {@code out}. */
    public SegmentTable(DeviceProfile device, Writer out) {
        this.device = device;
        this.out = out;
        atOutput = device.path().equals(RfPath.DIRECT) ? null : DeviceProfile.bare(device.name(), device.hardware());
        writeLine(atOutput == null ? COLUMNS : COLUMNS + OUTPUT_COLUMNS);
    }

    @Override
    public void play(Played played) {
        StringJoiner row = new StringJoiner(",");
        Segment seen = device.seenBySpins(played);
        row.add(played.step() == Op.NO_STEP ? "" : Integer.toString(played.step()));
        row.add(digits(device.hardware().tick().seconds(played.startTick()))).add(digits(seen.seconds()));
        addRf(row, seen);
        row.add(Integer.toString(played.markers()));
        if (atOutput != null) {
            addRf(row, atOutput.seenBySpins(played));
        }
        writeLine(row.toString());
    }

    private static void addRf(StringJoiner row, Segment segment) {
        row.add(digits(segment.amplitude())).add(digits(segment.phaseRad())).add(digits(segment.offsetHz()));
    }

    private static String digits(double value) {
        BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
        return rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    private void writeLine(String line) {
        try {
            out.write(line + "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
