package io.spinseq.internal.device;

import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Played;
import io.spinseq.spin.Segment;
import org.jspecify.annotations.Nullable;

/**
 * A device and what it drives, with the conversions between physical units at the spins and the device's integers.
 *
 * @param name as the profile gives it
 * @param hardware what its integers mean
 * @param makesCarrier its DDS makes the carrier too; if not, the carrier comes from elsewhere and is exact
 * @param path what lies between it and the spins
 * @param limits what must not be asked of it
 * @param wiring its TTL lines
 * @param awg null unless it is a bench AWG
 */
public record DeviceProfile(
        String name,
        Hardware hardware,
        boolean makesCarrier,
        RfPath path,
        Limits limits,
        Wiring wiring,
        @Nullable Awg awg) {
    private static final double TURN = 2 * Math.PI;

    /** Returns the profile of a device wired straight to the spins, with no limits and no lines. */
    public static DeviceProfile bare(String name, Hardware hardware) {
        return new DeviceProfile(name, hardware, hardware.dds() != null, RfPath.DIRECT, Limits.NONE, Wiring.NONE, null);
    }

    /** Returns this with other integers: another sample rate, or a file format's raster and digits. */
    public DeviceProfile withHardware(Hardware other) {
        return new DeviceProfile(name, other, makesCarrier && other.dds() != null, path, limits, wiring, awg);
    }

    /** Returns the device phase, in 2⁻⁶⁴ turns and unrounded, at which the spins see {@code radians}. */
    public long phaseWord(double radians) {
        double turns = radians / TURN / path.gain();
        return (long) Math.scalb(turns - Math.rint(turns), 63) << 1;
    }

    /** Returns the phase that the spins see for a device phase in 2⁻⁶⁴ turns, in [0, 2π). */
    public double phaseRad(long phase) {
        return Math.scalb((double) ((phase * path.gain()) >>> 11), -53) * TURN;
    }

    /** Returns the step of the phase word, as the spins see it. */
    public double phaseStepRad() {
        return Math.scalb(TURN * path.multiplier(), -hardware.phaseBits());
    }

    /** Returns the offset word nearest to an offset at the spins: {@code hertz / gain / (clock / 2^bits)}. */
    public long offsetWord(double hertz) {
        return hardware.dds() == null ? 0 : Math.round(hertz / path.gain() / hardware.frequencyStepHz());
    }

    /** The inverse of {@link #offsetWord}. */
    public double offsetHz(long word) {
        return word == 0 ? 0 : (double) word * hardware.frequencyStepHz() * path.gain();
    }

    /** Returns the amplitude code nearest to a field, given as a fraction of the field at amplitude 1. */
    public long amplitudeCode(double field) {
        return Math.round(path.amplitude(field) * (double) hardware.fullScale());
    }

    /** The inverse of {@link #amplitudeCode}. */
    public double field(long code) {
        return path.field((double) code / (double) hardware.fullScale());
    }

    /** Returns a played segment as the spins see it. */
    public Segment seenBySpins(Played played) {
        return new Segment(
                hardware.tick().seconds(played.ticks()),
                field(played.amplitude()),
                phaseRad(played.phase()),
                offsetHz(played.offset()));
    }
}
