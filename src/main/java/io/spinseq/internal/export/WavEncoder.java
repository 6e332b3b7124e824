package io.spinseq.internal.export;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Renderer;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.export.waveform.Survey;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.text.AtomicFile;
import io.spinseq.internal.text.Show;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Writes 16-bit PCM: I and Q, or RF, and then a channel for each TTL line. */
final class WavEncoder extends SampleEncoder {
    private static final int HEADER_BYTES = 44;
    private static final long LARGEST_FIELD = 0xFFFF_FFFFL;
    private static final short PCM = 1;

    private final Signal signal;

    WavEncoder(Signal signal) {
        super("a WAV file", Short.SIZE - 1);
        this.signal = signal;
    }

    /** Returns a sink that writes frames of the signal and of these lines. */
    static Renderer.Sink frames(Signal signal, int[] lines, OutputStream out) {
        int channels = signal.channels() + lines.length;
        ByteBuffer bytes =
                ByteBuffer.allocate(Renderer.BLOCK * channels * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        short[] codes = new short[Renderer.BLOCK * channels];
        return (re, im, high, count) -> {
            for (int channel = 0; channel < signal.channels(); channel++) {
                double[] samples = channel == 0 ? re : im;
                for (int n = 0; n < count; n++) {
                    codes[n * channels + channel] = code(samples[n]);
                }
            }
            for (int k = 0; k < lines.length; k++) {
                for (int n = 0; n < count; n++) {
                    codes[n * channels + signal.channels() + k] = code(high[n] >> lines[k] & 1);
                }
            }
            bytes.asShortBuffer().put(codes, 0, count * channels);
            out.write(bytes.array(), 0, count * channels * Short.BYTES);
        };
    }

    @Override
    double stored(double sample) {
        return (double) code(sample) / Short.MAX_VALUE;
    }

    @Override
    public void admit(Clip clip, Survey survey, Consumer<String> warnings) {
        super.admit(clip, survey, warnings);
        double rate = Sampling.of(clip, signal).rateHz();
        long frameBytes = frameBytes(survey);
        long mostFrames = (LARGEST_FIELD - HEADER_BYTES) / frameBytes;
        if (clip.hardware().tick().numerator() != 1 || rate * (double) frameBytes > (double) LARGEST_FIELD) {
            throw new CannotMeetException("a WAV file cannot hold a rate of " + Sampling.show(rate)
                    + ": it must be a whole number, here at most " + LARGEST_FIELD / frameBytes);
        } else if (survey.ticks() > mostFrames) {
            throw clip.tooLarge(survey.ticks() + " samples", mostFrames);
        }
    }

    @Override
    public List<String> summary(Waveform waveform) {
        List<String> channels = new ArrayList<>(signal == Signal.IQ ? List.of("I", "Q") : List.of("RF"));
        waveform.survey()
                .lines()
                .forEach(line -> channels.add(Show.text(waveform.survey().lineName(line))));
        List<String> summary = new ArrayList<>(super.summary(waveform));
        summary.add("channels: " + String.join(", ", channels));
        return summary;
    }

    @Override
    public List<Path> write(Waveform waveform, Path file) {
        int[] lines = waveform.survey().lines().stream().mapToInt(line -> line).toArray();
        AtomicFile.write(file, out -> {
            out.write(header(waveform));
            waveform.render(frames(signal, lines, out));
        });
        return List.of(file);
    }

    private byte[] header(Waveform waveform) {
        int frameBytes = frameBytes(waveform.survey());
        long dataBytes = waveform.survey().ticks() * frameBytes;
        long rate = waveform.clip().hardware().tick().denominator();
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(StandardCharsets.US_ASCII))
                .putInt((int) (HEADER_BYTES - 8 + dataBytes))
                .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
                .putInt(16)
                .putShort(PCM)
                .putShort((short) (frameBytes / Short.BYTES))
                .putInt((int) rate)
                .putInt((int) (rate * frameBytes))
                .putShort((short) frameBytes)
                .putShort((short) Short.SIZE)
                .put("data".getBytes(StandardCharsets.US_ASCII))
                .putInt((int) dataBytes)
                .array();
    }

    private int frameBytes(Survey survey) {
        return (signal.channels() + survey.lines().size()) * Short.BYTES;
    }

    private static short code(double sample) {
        return (short) Math.rint(sample * Short.MAX_VALUE);
    }
}
