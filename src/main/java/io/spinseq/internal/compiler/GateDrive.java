package io.spinseq.internal.compiler;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.RfPath;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.solver.Grid;
import io.spinseq.internal.text.Show;

/**
 * How gates are played on a device: as strongly as its limits allow.
 *
 * @param field the field of a gate's amplitude 1, as a fraction of the drive's
 * @param grid what the solver may use. On an AWG it has no offsets, since a sample holds its value.
 */
public record GateDrive(double field, Grid grid) {
    /** The amplitudes behind an amplifier that compresses. */
    private record MeasuredAmplitudes(RfPath path, long fullScale, long top) implements Grid.Amplitudes {
        @Override
        public double nearest(double amplitude) {
            double full = path.field((double) top / (double) fullScale);
            long code = Math.min(top, Math.round(path.amplitude(Math.min(1, amplitude) * full) * (double) fullScale));
            return path.field((double) code / (double) fullScale) / full;
        }
    }

    /**
     * Returns the drive at a Rabi rate, on a device whose carrier leaves room for any offset.
     *
     * @throws CannotMeetException if the device cannot reach that rate
     */
    public static GateDrive at(double rabiHz, DeviceProfile device) {
        return of(Calibration.at(rabiHz, device, CannotMeetException::new), Carrier.widestOffsetHz(device));
    }

    static GateDrive of(DeviceProfile device, double roomHz) {
        Hardware hardware = device.hardware();
        double highest = Math.min(device.limits().maxAmplitude(), device.path().highestAmplitude());
        long top = highestCode(hardware, highest);
        if (top == 0) {
            throw new CannotMeetException("the device " + Show.text(device.name())
                    + " has no amplitude between 0 and its highest, " + Show.number(highest));
        }
        int gain = Math.abs(device.path().gain());
        boolean offsets = device.awg() == null;
        Grid grid = new Grid(
                hardware.tick().seconds(),
                hardware.minTicks(),
                device.phaseStepRad(),
                offsets ? hardware.frequencyStepHz() * gain : 0,
                offsets ? Math.min(roomHz, device.limits().maxOffsetHz()) : 0,
                device.path().response().isEmpty()
                        ? new Grid.EvenAmplitudes(top)
                        : new MeasuredAmplitudes(device.path(), hardware.fullScale(), top));
        return new GateDrive(device.field(top), grid);
    }

    /** Returns the highest code that does not pass an amplitude. */
    static long highestCode(Hardware hardware, double amplitude) {
        return Math.min(hardware.fullScale(), (long) (amplitude * (double) hardware.fullScale() + 1e-9));
    }
}
