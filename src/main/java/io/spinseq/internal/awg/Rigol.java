package io.spinseq.internal.awg;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.regex.Pattern;

/** The DG1000Z series. */
record Rigol() implements Driver {
    private static final Pattern IDENTITY = Pattern.compile("(?i)Rigol[^,]*, ?DG10\\d\\dZ,.*");
    private static final int ZERO_CODE = 1 << 13;

    /** The guide allows twice this in a chunk, which an instrument has been reported to refuse. */
    private static final int LONGEST_CHUNK = 8192;

    private static final int SHORTEST_CHUNK = 8;

    /** The instrument counts the samples only of a waveform that it can edit. */
    private static final int LONGEST_EDITABLE = 16_384;

    /** Replies have seven digits. */
    private static final double REPLY_TOLERANCE = 1e-6;

    @Override
    public String name() {
        return "rigol-dg1000z";
    }

    @Override
    public int usualPort() {
        return 5555;
    }

    @Override
    public int channels(String identity) {
        return IDENTITY.matcher(identity).matches() ? 2 : 0;
    }

    @Override
    public boolean startsChannelsTogether() {
        return false;
    }

    @Override
    public int fullScale() {
        return ZERO_CODE - 1;
    }

    @Override
    public short code(int steps) {
        return (short) (ZERO_CODE + steps);
    }

    @Override
    public double amplitudeVolts(double fullScaleVolts, Burst burst, Burst.Part part) {
        return fullScaleVolts;
    }

    /** Keeps the lock to a lab's 10 MHz reference, which is not part of the factory state. */
    @Override
    public void reset(Scpi scpi) {
        Setting external = Setting.word("ROSC:SOUR", "EXT");
        boolean locked = external.confirms().test(scpi.query("ROSC:SOUR?"));
        scpi.send("*RST");
        scpi.query("*OPC?");
        if (locked) {
            external.apply(scpi);
            external.confirm(scpi);
        }
    }

    @Override
    public void upload(Scpi scpi, int channel, Burst burst, Burst.Part part) {
        // In the other mode, short data would be stretched to 8192 points as it arrives.
        scpi.send("SOUR" + channel + ":FUNC USER");
        sampleRateMode(channel).apply(scpi);
        burst.render(part, new Chunks(scpi, channel, burst.samples())::add);
    }

    @Override
    public void confirmUpload(Scpi scpi, int channel, Burst burst) {
        if (burst.samples() <= LONGEST_EDITABLE) {
            Driver.confirmSamples(scpi, "SOUR" + channel + ":DATA:POIN? VOLATILE", burst);
        }
    }

    @Override
    public List<Setting> playback(int channel, Burst burst, Burst.Part part) {
        return List.of(
                sampleRateMode(channel),
                Setting.number(
                        "SOUR" + channel + ":FUNC:ARB:SRAT",
                        burst.waveform().sampling().rateHz(),
                        REPLY_TOLERANCE));
    }

    @Override
    public Setting triggerSource(int channel, AwgSettings.Trigger trigger) {
        return Setting.word("SOUR" + channel + ":BURS:TRIG:SOUR", trigger == AwgSettings.Trigger.NOW ? "MAN" : "EXT");
    }

    @Override
    public String alignment() {
        return "SOUR1:PHAS:SYNC";
    }

    @Override
    public String fire(int channel) {
        return "SOUR" + channel + ":BURS:TRIG";
    }

    private static Setting sampleRateMode(int channel) {
        return Setting.word("SOUR" + channel + ":FUNC:ARB:MODE", "SRAT");
    }

    /** Sends a stream of codes in chunks that are neither too long nor, at the end, too short. */
    private static final class Chunks {
        private final Scpi scpi;
        private final int channel;
        private final ByteBuffer chunk = ByteBuffer.allocate(LONGEST_CHUNK * Short.BYTES);
        private long left;

        Chunks(Scpi scpi, int channel, long samples) {
            this.scpi = scpi;
            this.channel = channel;
            left = samples;
            start();
        }

        void add(ByteBuffer codes) {
            while (codes.hasRemaining()) {
                chunk.put(codes.get());
                if (!chunk.hasRemaining()) {
                    String command = "SOUR" + channel + ":DATA:DAC16 VOLATILE," + (left == 0 ? "END," : "CON,");
                    scpi.sendBlock(command, chunk.limit(), () -> scpi.write(chunk.flip()));
                    scpi.query("*OPC?");
                    start();
                }
            }
        }

        private void start() {
            int samples = (int) (left <= LONGEST_CHUNK ? left : Math.min(LONGEST_CHUNK, left - SHORTEST_CHUNK));
            chunk.clear().limit(samples * Short.BYTES);
            left -= samples;
        }
    }
}
