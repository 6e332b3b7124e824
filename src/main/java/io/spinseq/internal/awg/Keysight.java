package io.spinseq.internal.awg;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.export.waveform.Signal;
import io.spinseq.internal.text.Show;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Trueform generators.
 *
 * @param name the driver's
 * @param models matches the model in an identity; its group is the last digit, which is even with two channels
 * @param fullScale the steps of the converter
 */
record Keysight(String name, String models, int fullScale) implements Driver {
    static final Keysight SERIES_33600A = new Keysight("keysight-33600a", "336\\d(\\d)A", (1 << 13) - 1);
    static final Keysight SERIES_33500B = new Keysight("keysight-33500b", "335\\d(\\d)B", Short.MAX_VALUE);

    /** The same for every sequence, so that none of a user's text reaches the instrument. */
    private static final String WAVEFORM = "SPINSEQ";

    private static final double LOWEST_VOLTS = 1e-3;
    private static final int SAMPLES_PER_TIMEOUT = 1_000_000;

    @Override
    public int usualPort() {
        return 5025;
    }

    @Override
    public int channels(String identity) {
        Matcher model = Pattern.compile("(?i)(?:Keysight|Agilent)[^,]*, ?" + models + ",.*")
                .matcher(identity);
        return model.matches() ? 2 - Integer.parseInt(model.group(1)) % 2 : 0;
    }

    @Override
    public boolean startsChannelsTogether() {
        return true;
    }

    @Override
    public short code(int steps) {
        return (short) Math.rint((double) steps * Short.MAX_VALUE / fullScale);
    }

    /** A Trueform's amplitude is the distance between the waveform's own extremes, whatever codes they have. */
    @Override
    public double amplitudeVolts(double fullScaleVolts, Burst burst, Burst.Part part) {
        IntSummaryStatistics codes = new IntSummaryStatistics();
        burst.render(part, block -> {
            while (block.hasRemaining()) {
                codes.accept(block.getShort());
            }
        });
        int span = codes.getMax() - codes.getMin();
        double volts = fullScaleVolts * span / (2 * Short.MAX_VALUE);
        if (span > 0 && volts < LOWEST_VOLTS) {
            throw new CannotMeetException("a channel would swing by " + Show.number(volts * 1e3) + " mVpp, and a "
                    + name + " cannot be set below 1 mVpp; raise --voltage and add an attenuator");
        }
        return Math.max(LOWEST_VOLTS, volts);
    }

    @Override
    public void reset(Scpi scpi) {
        scpi.send("*RST");
        scpi.query("*OPC?");
    }

    @Override
    public void upload(Scpi scpi, int channel, Burst burst, Burst.Part part) {
        Setting littleEndian = Setting.word("FORM:BORD", "SWAP");
        littleEndian.apply(scpi);
        littleEndian.confirm(scpi);
        scpi.send("SOUR" + channel + ":DATA:VOL:CLE");
        scpi.sendBlock(
                "SOUR" + channel + ":DATA:ARB:DAC " + WAVEFORM + ",",
                burst.samples() * Short.BYTES,
                () -> burst.render(part, scpi::write));
        scpi.query("*OPC?", 1 + burst.samples() / SAMPLES_PER_TIMEOUT);
    }

    @Override
    public void confirmUpload(Scpi scpi, int channel, Burst burst) {
        Driver.confirmSamples(scpi, "SOUR" + channel + ":DATA:ATTR:POIN? " + WAVEFORM, burst);
    }

    @Override
    public List<Setting> playback(int channel, Burst burst, Burst.Part part) {
        String function = "SOUR" + channel + ":FUNC";
        // NORM has the flattest response, which RF needs; STEP does not overshoot, which levels need.
        boolean rf = part == Burst.Part.REAL && burst.waveform().sampling().signal() == Signal.RF;
        return List.of(
                Setting.word(function + ":ARB", WAVEFORM),
                Setting.word(function, "ARB"),
                Setting.word(function + ":ARB:FILT", rf ? "NORM" : "STEP"),
                Setting.number(
                        function + ":ARB:SRAT", burst.waveform().sampling().rateHz(), 1e-12));
    }

    @Override
    public Setting triggerSource(int channel, AwgSettings.Trigger trigger) {
        return Setting.word("TRIG" + channel + ":SOUR", trigger == AwgSettings.Trigger.NOW ? "BUS" : "EXT");
    }

    @Override
    public String alignment() {
        return "SOUR1:FUNC:ARB:SYNC";
    }

    @Override
    public String fire(int channel) {
        return "*TRG";
    }
}
