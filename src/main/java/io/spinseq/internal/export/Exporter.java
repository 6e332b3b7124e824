package io.spinseq.internal.export;

import io.spinseq.error.CannotMeetException;
import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.export.waveform.StoredGate;
import io.spinseq.internal.export.waveform.Survey;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.run.Job;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.text.AtomicFile;
import io.spinseq.internal.text.Show;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles a sequence on a file format's own raster and digits, and writes it. */
public final class Exporter {
    private static final long MAX_TABLE_SEGMENTS = 100_000_000;

    /** Frame changes that cancel leave less than this of their rounding. */
    private static final double NEGLIGIBLE_DEGREES = 1e-6;

    private final Job job;
    private final ExportOptions options;
    private final Sequence sequence;

    public Exporter(Job job, ExportOptions options) {
        int points = job.sweep().points();
        if (options.point() < 0 || options.point() >= points) {
            throw new InvalidInputException("there is no point " + options.point() + ": "
                    + (points == 1 ? "nothing is swept" : "the sweep has points 0 to " + (points - 1)));
        }
        this.job = job;
        this.options = options;
        sequence = job.sweep().at(options.point());
    }

    /** Writes the first shot of a point with the format's defaults; a null format is guessed from the extension. */
    public static Exported export(Job job, int point, @Nullable String format, Path file) {
        return new Exporter(job, new ExportOptions(format, point, null, null, null, null)).toFile(file);
    }

    /** Writes a file atomically. */
    public Exported toFile(Path file) {
        Format format = options.format() == null ? Format.guess(file) : Format.named(options.format());
        AtomicFile.refuseToReplace(file, sequence.drive().origin().file(), "the sequence");
        Encoder encoder = encoder(format);
        if (encoder == null) {
            return segments(table -> {
                Encoder.writeText(file, table);
                return List.of(file);
            });
        }
        return encode(encoder, waveform -> encoder.write(waveform, file));
    }

    /** Writes a text format, by default the segment table, to a stream that it leaves open. */
    public Exported toStream(Writer out) {
        Format format = options.format() == null ? Format.SEGMENTS : Format.named(options.format());
        Encoder encoder = encoder(format);
        if (encoder == null) {
            return segments(table -> send(table, out));
        } else if (encoder instanceof Encoder.Text text) {
            return encode(text, waveform -> send(writer -> text.write(waveform, writer), out));
        }
        throw new InvalidInputException(format + " is not text; name a file with -o");
    }

    /** Returns null for the segment table, which has no raster of its own. */
    private @Nullable Encoder encoder(Format format) {
        Encoder encoder = switch (format) {
            case SEGMENTS -> null;
            case BRUKER -> new BrukerEncoder();
            case VARIAN -> new VarianEncoder();
            case PULSEQ, PULSEQ_1_4 -> new PulseqEncoder(4, options.blockRaster());
            case PULSEQ_1_5 -> new PulseqEncoder(5, options.blockRaster());
            case SIGMF -> new SigmfEncoder();
            case WAV -> new WavEncoder(signal());
            case CSV -> new CsvEncoder();
        };
        if (options.signal() != null && !(encoder instanceof SampleEncoder)) {
            throw new InvalidInputException("--signal is for sigmf, wav and csv, not for " + format);
        } else if (options.blockRaster() != null && !(encoder instanceof PulseqEncoder)) {
            throw new InvalidInputException("--block-raster is for pulseq, not for " + format);
        }
        return encoder;
    }

    private Exported segments(Function<Encoder.Content, List<Path>> write) {
        Tick tick = options.tick();
        if (tick != null && job.device().awg() == null) {
            throw new InvalidInputException("the segment table is on the device's own tick; "
                    + "--sample-rate and --raster are for the other formats, and for AWGs");
        }
        Compiled compiled = (tick == null ? job : job.on(Sampling.atTick(job.device(), tick))).compile(sequence);
        Clip clip = Clip.shot(compiled, options.step());
        if (clip.segments() > MAX_TABLE_SEGMENTS) {
            throw new CannotMeetException(clip.name() + " does not fit: it needs " + Show.number(clip.segments())
                    + " segments, and the limit is " + MAX_TABLE_SEGMENTS + "; choose one --step, or fewer passes");
        }
        List<Path> files = write.apply(out -> clip.playInto(new SegmentTable(compiled.device(), out)));
        String summary = Show.seconds(clip.hardware().tick().seconds(clip.roughTicks())) + " on "
                + Show.text(compiled.device().name());
        return new Exported(files, List.of(summary), StoredGate.asCompiled(clip), compiled.warnings());
    }

    private Exported encode(Encoder encoder, Function<Waveform, List<Path>> write) {
        DeviceProfile device = encoder.raster().device(job.device(), sequence.drive(), options.tick(), signal());
        Sampling sampling = new Sampling(device, sequence.drive(), signal());
        sampling.refuseRate();
        Job onRaster = job.on(device);
        List<String> warnings = new ArrayList<>();
        Waveform waveform = Waveform.withinTolerance(sequence, onRaster::compile, compiled -> {
            warnings.clear();
            warnings.addAll(compiled.warnings());
            Clip clip = Clip.shot(compiled, options.step());
            long most = Objects.requireNonNull(device.awg()).memorySamples();
            if (clip.roughTicks() > most) {
                throw clip.tooLarge(clip.roughTicks() + " samples", most);
            }
            Survey survey = Survey.of(clip, encoder.raster().mostSegments());
            encoder.admit(clip, survey, warnings::add);
            sampling.refuseAliasing(clip, survey);
            if (survey.anyRf() && Math.abs(clip.inheritedDegrees()) > NEGLIGIBLE_DEGREES) {
                warnings.add(clip.name() + " is not the pulse that it would be alone: the virtual_z before it adds "
                        + Show.number(clip.inheritedDegrees()) + " deg to every phase in the file");
            }
            return new Waveform(clip, survey, sampling, StoredGate.measure(clip, encoder.storage(sampling)));
        });
        return new Exported(write.apply(waveform), encoder.summary(waveform), waveform.gates(), warnings);
    }

    private Signal signal() {
        return Objects.requireNonNullElse(options.signal(), Signal.IQ);
    }

    private static List<Path> send(Encoder.Content content, Writer out) {
        try {
            content.writeTo(out);
            out.flush();
            return List.of();
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException("cannot write to the output: it is closed or full", e);
        }
    }
}
