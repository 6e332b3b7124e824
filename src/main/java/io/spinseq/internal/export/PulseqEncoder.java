package io.spinseq.internal.export;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.export.PulseqBlocks.Adc;
import io.spinseq.internal.export.PulseqBlocks.Block;
import io.spinseq.internal.export.PulseqBlocks.Rf;
import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Storage;
import io.spinseq.internal.export.waveform.Survey;
import io.spinseq.internal.export.waveform.Survey.Feature;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.text.Show;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes Pulseq 1.4 and 1.5 files, signed with MD5. */
final class PulseqEncoder implements Encoder.Text {
    private static final Raster RASTER = new Raster("a Pulseq file", Raster.Kind.PULSEQ, 23, 23);
    private static final long USUAL_BLOCK_RASTER_US = 10;
    private static final long ADC_RASTER_NS = 100;

    private final int minor;
    private final long blockRasterUs;

    /** Takes the second number of the version. */
    PulseqEncoder(int minor, @Nullable Tick blockRaster) {
        this.minor = minor;
        blockRasterUs = blockRaster == null ? USUAL_BLOCK_RASTER_US : PulseqBlocks.microseconds(blockRaster);
        if (blockRasterUs == 0) {
            throw new CannotMeetException("a Pulseq block's raster must be a whole number of microseconds");
        }
    }

    @Override
    public Raster raster() {
        return RASTER;
    }

    @Override
    public void admit(Clip clip, Survey survey, Consumer<String> warnings) {
        String cannot = RASTER.noun() + " cannot hold";
        survey.refuse(cannot, "", Feature.TRIGGER, Feature.RESET, Feature.MEASURE);
        survey.refuseLines(cannot, "", 0);
        Set<String> roundings = new LinkedHashSet<>();
        List<Block> blocks = PulseqBlocks.of(clip, blockRasterUs);
        for (Block block : blocks) {
            Adc adc = block.adc();
            if (adc == null) {
                continue;
            }
            String dwell = Show.seconds((double) (adc.end() - adc.start()) / 1e6 / adc.points());
            if (dwellNs(adc) == 0) {
                throw clip.refusal(adc.step(), cannot + " a dwell time of " + dwell + ": the least is 100 ns");
            } else if (dwellNs(adc) * adc.points() != (adc.end() - adc.start()) * 1000) {
                roundings.add("step " + adc.step() + ": the dwell time of " + dwell + " is written as "
                        + Show.seconds((double) dwellNs(adc) / 1e9) + ", on Pulseq's raster of 100 ns");
            }
        }
        roundings.forEach(warnings);
        long addedUs = blocks.get(blocks.size() - 1).end()
                - survey.ticks() * PulseqBlocks.microseconds(clip.hardware().tick());
        double detuningHz = clip.compiled().sequence().spins().stream()
                .mapToDouble(spin -> Math.abs(spin.detuningHz()))
                .max()
                .orElse(0);
        if (addedUs > 0 && detuningHz > 0) {
            warnings.accept("the last block is lengthened by " + Show.seconds((double) addedUs / 1e6)
                    + " to end on its raster, and a detuned spin turns "
                    + Show.number(360e-6 * (double) addedUs * detuningHz)
                    + " deg further about z in that time; --block-raster 1us adds nothing");
        }
    }

    @Override
    public Storage storage(Sampling sampling) {
        double fullScale = (double) sampling.device().hardware().fullScale();
        return piece -> new Storage.Held(
                PulseqShape.stored((double) piece.amplitude() / fullScale),
                2 * Math.PI * PulseqShape.stored(PulseqBlocks.turns(piece.phase())));
    }

    @Override
    public List<String> summary(Waveform waveform) {
        List<Block> blocks = PulseqBlocks.of(waveform.clip(), blockRasterUs);
        double seconds = (double) blocks.get(blocks.size() - 1).end() / 1e6;
        return List.of("Pulseq 1." + minor + ", " + Show.seconds(seconds) + " in " + blocks.size()
                + (blocks.size() == 1 ? " block" : " blocks"));
    }

    @Override
    public void write(Waveform waveform, Writer out) throws IOException {
        List<Block> blocks = PulseqBlocks.of(waveform.clip(), blockRasterUs);
        StringBuilder text =
                new StringBuilder(head(waveform, blocks.get(blocks.size() - 1).end()));
        Map<String, Integer> pulses = new LinkedHashMap<>();
        Map<String, Integer> windows = new LinkedHashMap<>();
        Map<String, Integer> shapes = new LinkedHashMap<>();
        String rabi = plain(BigDecimal.valueOf(waveform.sampling().drive().rabiHz()));
        text.append("# id duration rf gx gy gz adc ext\n[BLOCKS]\n");
        int number = 0;
        for (Block block : blocks) {
            int rf = block.rf() == null ? 0 : id(pulses, rfRow(block.rf(), block.start(), rabi, shapes));
            int adc = block.adc() == null ? 0 : id(windows, adcRow(block.adc(), block.start()));
            long length = (block.end() - block.start()) / blockRasterUs;
            text.append(++number + " " + length + " " + rf + " 0 0 0 " + adc + " 0\n");
        }
        appendEvents(text, "[RF]", pulses);
        appendEvents(text, "[ADC]", windows);
        text.append(shapes.isEmpty() ? "\n" : "\n[SHAPES]\n\n");
        shapes.forEach((shape, id) -> text.append("shape_id " + id + "\n" + shape + "\n"));
        String signed = text.toString();
        // The line feed before [SIGNATURE] is not signed.
        String hash = HexFormat.of().formatHex(Digests.of("MD5").digest(signed.getBytes(StandardCharsets.US_ASCII)));
        out.write(signed);
        out.write("\n[SIGNATURE]\nType md5\nHash " + hash + "\n");
    }

    private String head(Waveform waveform, long totalUs) {
        return String.join(
                "\n",
                "# Pulseq sequence file",
                "# Created by spinseq",
                "",
                "[VERSION]",
                "major 1",
                "minor " + minor,
                "revision " + (minor == 4 ? 2 : 0),
                "",
                "[DEFINITIONS]",
                "AdcRasterTime 1e-07",
                "BlockDurationRaster " + plain(BigDecimal.valueOf(blockRasterUs, 6)),
                "GradientRasterTime 1e-05",
                "Name " + Header.name(waveform),
                "RadiofrequencyRasterTime 1e-06",
                "TotalDuration " + plain(BigDecimal.valueOf(totalUs, 6)),
                "\n");
    }

    private String rfRow(Rf rf, long blockStart, String rabi, Map<String, Integer> shapes) {
        String start = rabi + " " + id(shapes, rf.magnitude().text()) + " "
                + id(shapes, rf.phase().text()) + " 0 ";
        long delay = rf.start() - blockStart;
        String centre = plain(BigDecimal.valueOf(5 * (rf.end() - rf.start()), 1));
        return minor == 4 ? start + delay + " 0 0" : start + centre + " " + delay + " 0 0 0 0 u";
    }

    private String adcRow(Adc adc, long blockStart) {
        String start = adc.points() + " " + dwellNs(adc) + " " + (adc.start() - blockStart);
        String phase = plain(BigDecimal.valueOf(Math.round(2 * Math.PI * adc.turns() * 1e9), 9));
        return minor == 4 ? start + " 0 " + phase : start + " 0 0 0 " + phase + " 0";
    }

    /** Rounds down, so that the samples stay inside the window. */
    private static long dwellNs(Adc adc) {
        return (adc.end() - adc.start()) * 1000 / adc.points() / ADC_RASTER_NS * ADC_RASTER_NS;
    }

    private static int id(Map<String, Integer> library, String entry) {
        library.putIfAbsent(entry, library.size() + 1);
        return library.getOrDefault(entry, 0);
    }

    private static void appendEvents(StringBuilder text, String section, Map<String, Integer> rows) {
        if (!rows.isEmpty()) {
            text.append("\n" + section + "\n");
            rows.forEach((row, id) -> text.append(id + " " + row + "\n"));
        }
    }

    private static String plain(BigDecimal value) {
        return value.stripTrailingZeros().toPlainString();
    }
}
