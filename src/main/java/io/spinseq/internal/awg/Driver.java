package io.spinseq.internal.awg;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Mistakes;
import io.spinseq.internal.input.Nearest;
import java.util.List;

/** The commands of one family of instruments. docs/awg.md gives the source of each. */
sealed interface Driver permits Keysight, Rigol {
    /** Returns the name by which a profile asks for it. */
    String name();

    int usualPort();

    /** Returns how many channels the instrument has that answers {@code *IDN?} so, or 0 if it is not of this family. */
    int channels(String identity);

    /** Returns whether one command can start both channels at once. */
    boolean startsChannelsTogether();

    /** Returns how many of the converter's steps lie between zero and full scale. */
    int fullScale();

    /** Returns the code of a signed number of those steps. */
    short code(int steps);

    /** Returns the amplitude to set, so that the lowest code and the highest lie {@code fullScaleVolts} apart. */
    double amplitudeVolts(double fullScaleVolts, Burst burst, Burst.Part part);

    /** Puts the instrument into its factory state. */
    void reset(Scpi scpi);

    void upload(Scpi scpi, int channel, Burst burst, Burst.Part part);

    /** Fails unless the instrument holds as many samples as were uploaded. */
    void confirmUpload(Scpi scpi, int channel, Burst burst);

    /** Returns what makes a channel play its upload at the burst's rate, in order. */
    List<Setting> playback(int channel, Burst burst, Burst.Part part);

    Setting triggerSource(int channel, AwgSettings.Trigger trigger);

    /** Returns the command that puts two channels in step. */
    String alignment();

    /** Returns the command that starts the burst. */
    String fire(int channel);

    static List<Driver> all() {
        return List.of(Keysight.SERIES_33600A, Keysight.SERIES_33500B, new Rigol());
    }

    static Driver named(String name) {
        List<String> names = all().stream().map(Driver::name).toList();
        if (!names.contains(name)) {
            throw new InvalidInputException(
                    Mistakes.about("awg driver", name, "unknown" + Nearest.hint(name, names, "drivers")));
        }
        return all().get(names.indexOf(name));
    }

    /** Fails unless a query counts the burst's samples. */
    static void confirmSamples(Scpi scpi, String query, Burst burst) {
        String reply = scpi.query(query);
        if (!Setting.isNear(reply, (double) burst.samples(), 0)) {
            throw scpi.failure(burst.samples() + " samples were sent, but the instrument counts '" + reply + "'");
        }
    }
}
