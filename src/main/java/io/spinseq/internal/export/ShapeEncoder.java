package io.spinseq.internal.export;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Survey;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** What the shape files of NMR consoles share: rows of amplitude and phase, and no length or field of their own. */
abstract class ShapeEncoder implements Encoder.Text {
    private static final long MOST_ROWS = 1_000_000;

    /** Returns how many rows the file has. */
    abstract long rows(Clip clip, Survey survey);

    /** Returns how the console shows full scale. */
    abstract String fullScale();

    @Override
    public final void admit(Clip clip, Survey survey, Consumer<String> warnings) {
        String cannot = raster().noun() + " cannot hold";
        String advice = "; export the pulses one by one with --step";
        survey.refuse(cannot, advice, Survey.Feature.values());
        survey.refuseLines(cannot, "", 0);
        if (!survey.anyRf()) {
            throw new CannotMeetException(clip.name() + " has no RF, so there is no shape");
        }
        long rows = rows(clip, survey);
        if (rows > MOST_ROWS) {
            throw clip.tooLarge(rows + " rows", MOST_ROWS);
        }
    }

    @Override
    public final List<String> summary(Waveform waveform) {
        long rows = rows(waveform.clip(), waveform.survey());
        return List.of(
                rows + (rows == 1 ? " row" : " rows"),
                "duration to enter: " + microseconds(waveform) + " us",
                "B1 to enter: " + hertz(waveform) + " Hz at " + fullScale() + ", the power of a hard 90 deg pulse of "
                        + Show.seconds(0.25 / waveform.sampling().drive().rabiHz()));
    }

    static String microseconds(Waveform waveform) {
        return Show.number(waveform.seconds() * 1e6);
    }

    static String hertz(Waveform waveform) {
        return Show.number(waveform.sampling().drive().rabiHz());
    }

    /** Returns the clip as pieces of constant amplitude and phase. */
    static List<Played> pieces(Clip clip) {
        List<Played> pieces = new ArrayList<>();
        clip.playInto(segment -> clip.hold(segment, pieces::add));
        return pieces;
    }

    /** Returns a piece's phase, from 0 to 360. */
    static double degrees(Played piece) {
        return Math.scalb((double) (piece.phase() >>> 11), -53) * 360;
    }
}
