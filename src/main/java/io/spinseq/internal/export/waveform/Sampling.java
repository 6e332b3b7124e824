package io.spinseq.internal.export.waveform;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.device.Awg;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.RfPath;
import io.spinseq.internal.program.Dds;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.text.Show;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * How a sequence is sampled: once in each of a device's ticks.
 *
 * @param device whose tick is one sample
 * @param drive the carrier and the Rabi rate at the spins
 * @param signal what the samples are of
 */
public record Sampling(DeviceProfile device, Sequence.Drive drive, Signal signal) {
    private static final BigDecimal TURN = new BigDecimal(BigInteger.ONE.shiftLeft(Long.SIZE));

    /** Returns how a clip is sampled. */
    public static Sampling of(Clip clip, Signal signal) {
        return new Sampling(clip.compiled().device(), clip.compiled().sequence().drive(), signal);
    }

    /** Returns the frequency at the device's output that reaches the spins as the carrier. */
    public static double outputHz(RfPath path, double carrierHz) {
        return path.localOscillatorHz() == 0
                ? carrierHz / path.multiplier()
                : (carrierHz - path.localOscillatorHz()) / path.gain();
    }

    /** Returns a sample rate for people, as in {@code 250 MSa/s}. */
    public static String show(double rateHz) {
        return Show.hertz(rateHz).replace("Hz", "Sa/s");
    }

    public double rateHz() {
        Tick tick = device.hardware().tick();
        return (double) tick.denominator() / (double) tick.numerator();
    }

    /** Returns the carrier in the samples: the device's for RF, and 0 for I/Q. */
    public double carrierHz() {
        return signal == Signal.RF ? outputHz(device.path(), drive.carrierHz()) : 0;
    }

    /** Returns the carrier's advance in one sample, in 2⁻⁶⁴ turns. */
    public long carrierStep() {
        Tick tick = device.hardware().tick();
        return BigDecimal.valueOf(carrierHz())
                .multiply(TURN)
                .multiply(BigDecimal.valueOf(tick.numerator()))
                .divide(BigDecimal.valueOf(tick.denominator()), 0, RoundingMode.HALF_EVEN)
                .toBigInteger()
                .longValue();
    }

    /** Returns a renderer of these samples. */
    public Renderer renderer(Renderer.Sink sink) {
        return new Renderer(device.hardware(), carrierStep(), sink);
    }

    /** Refuses a rate that is beyond the AWG, or at which any pulse would alias; this needs no compiling. */
    public void refuseRate() {
        Awg awg = device.awg();
        if (awg != null && rateHz() > awg.maxRateHz()) {
            throw new CannotMeetException(Show.text(device.name()) + " cannot play " + show(rateHz())
                    + ": its highest rate is " + show(awg.maxRateHz()));
        }
        refuseAliasing(0);
    }

    /**
     * Refuses a rate at which the pulses would alias. They are taken to fill the band that reaches the Rabi rate beyond
     * {@code offsetHz} on either side of the carrier.
     */
    private void refuseAliasing(double offsetHz) {
        double halfWidth = (offsetHz + drive.rabiHz()) / device.path().multiplier();
        double highest = carrierHz() + halfWidth;
        String orBaseband = signal == Signal.RF ? ", or use --signal iq with a modulator" : "";
        if (signal == Signal.RF && carrierHz() <= halfWidth) {
            throw new CannotMeetException("RF at " + Show.hertz(carrierHz()) + " would alias: the pulses reach "
                    + Show.hertz(halfWidth) + " either side of it, which is past 0 Hz; raise the carrier" + orBaseband);
        } else if (2 * highest >= rateHz()) {
            throw new CannotMeetException(show(rateHz()) + " would alias: the pulses reach " + Show.hertz(highest)
                    + "; " + remedy(2 * highest) + orBaseband);
        }
    }

    private String remedy(double leastRateHz) {
        Awg awg = device.awg();
        if (awg == null || leastRateHz < awg.maxRateHz()) {
            return "give a --sample-rate above " + show(leastRateHz);
        }
        return "no rate above " + show(awg.maxRateHz()) + " can be had, so lower "
                + (signal == Signal.RF ? "the carrier" : "rabi, or the offsets and detunings");
    }

    /** Refuses aliasing, given a clip's offsets and the detunings that its gates must follow. */
    public void refuseAliasing(Clip clip, Survey survey) {
        double widest = clip.timeline().stream()
                .filter(entry -> entry.gate() != null)
                .flatMap(entry -> clip.compiled().sequence().spins().stream())
                .mapToDouble(spin -> Math.abs(spin.detuningHz()))
                .reduce(survey.widestOffsetHz(), Math::max);
        refuseAliasing(widest);
    }

    /** Returns an AWG's profile with another length of sample. */
    public static DeviceProfile atTick(DeviceProfile awg, Tick tick) {
        Hardware own = awg.hardware();
        return awg.withHardware(hardware(tick, minTicks(own, tick), own.phaseBits(), own.amplitudeBits()));
    }

    /** Returns a device's shortest segment in other ticks; one that sets none beyond its tick gives 1. */
    public static long minTicks(Hardware own, Tick tick) {
        return own.minTicks() == 1 ? 1 : tick.ticks(own.tick().seconds(own.minTicks()), RoundingMode.CEILING);
    }

    /** Returns the hardware of something that plays samples: it can make any offset, but not a carrier of its own. */
    public static Hardware hardware(Tick tick, long minTicks, int phaseBits, int amplitudeBits) {
        return new Hardware(tick, minTicks, phaseBits, amplitudeBits, new Dds(1, Long.SIZE));
    }
}
