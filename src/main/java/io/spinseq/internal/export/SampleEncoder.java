package io.spinseq.internal.export;

import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.export.waveform.Sampling;
import io.spinseq.internal.export.waveform.Storage;
import io.spinseq.internal.export.waveform.Survey;
import io.spinseq.internal.export.waveform.Waveform;
import io.spinseq.internal.text.Show;
import java.util.List;
import java.util.function.Consumer;

/** What the files of samples share. */
abstract class SampleEncoder implements Encoder {
    private final Raster raster;

    SampleEncoder(String noun, int amplitudeBits) {
        raster = new Raster(noun, Raster.Kind.SAMPLES, Integer.SIZE, amplitudeBits);
    }

    /** Returns what the file holds for a sample. */
    abstract double stored(double sample);

    @Override
    public final Raster raster() {
        return raster;
    }

    @Override
    public void admit(Clip clip, Survey survey, Consumer<String> warnings) {
        survey.refuse(raster.noun() + " cannot hold", "", Survey.Feature.TRIGGER);
    }

    @Override
    public final Storage storage(Sampling sampling) {
        return Storage.ofSamples(sampling, this::stored);
    }

    @Override
    public List<String> summary(Waveform waveform) {
        return List.of(waveform.describe(), fullScale(waveform.sampling()));
    }

    /** Returns what a sample of 1 stands for. */
    static String fullScale(Sampling sampling) {
        return sampling.device().path().response().isEmpty()
                ? "full scale is a Rabi rate of " + Show.hertz(sampling.drive().rabiHz())
                : "full scale is amplitude 1 in the device's amplitude_table";
    }
}
