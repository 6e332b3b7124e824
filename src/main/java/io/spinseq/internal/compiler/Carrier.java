package io.spinseq.internal.compiler;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Limits;
import io.spinseq.internal.device.RfPath;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.text.Show;

/**
 * The carrier as a device makes it.
 *
 * @param word the frequency word; 0 where the carrier comes from elsewhere
 * @param hertz at the spins
 * @param roomHz the largest offset at the spins, either way, that the synthesiser can add to it
 */
record Carrier(long word, double hertz, double roomHz) {
    /** A carrier that is made further off than this share of the Rabi rate earns a warning. */
    private static final double NOTABLE = 1e-3;

    static Carrier of(Sequence.Drive drive, DeviceProfile device, Warnings warnings) {
        Place place = new Place(drive.origin(), Op.NO_STEP, "drive");
        String asked = "the carrier, " + Show.hertz(drive.carrierHz()) + ", ";
        Limits limits = device.limits();
        if (drive.carrierHz() < limits.minCarrierHz()) {
            throw place.refuse(asked + "is below the device's min_carrier of " + Show.hertz(limits.minCarrierHz()));
        }
        if (drive.carrierHz() > limits.maxCarrierHz()) {
            throw place.refuse(asked + "is above the device's max_carrier of " + Show.hertz(limits.maxCarrierHz()));
        }
        if (!device.makesCarrier()) {
            return new Carrier(0, drive.carrierHz(), widestOffsetHz(device));
        }
        // RF = localOscillator + gain × output
        RfPath path = device.path();
        int gain = path.localOscillatorHz() == 0 ? path.multiplier() : path.gain();
        double outputHz = (drive.carrierHz() - path.localOscillatorHz()) / gain;
        double stepHz = device.hardware().frequencyStepHz();
        double nyquistHz = device.hardware().clockHz() / 2;
        long word = Math.round(outputHz / stepHz);
        double madeHz = (double) word * stepHz;
        if (word <= 0 || madeHz >= nyquistHz) {
            throw place.refuse(asked + "needs " + Show.hertz(outputHz) + " from the DDS of " + Show.text(device.name())
                    + ", which makes only frequencies between 0 and half its clock, " + Show.hertz(nyquistHz)
                    + (outputHz < 0
                            ? "; it lies on the other side of the local_oscillator, so see phase_sense"
                            : "; see local_oscillator and multiplier")
                    + " in the device profile");
        }
        double roomHz = (Math.min(madeHz, nyquistHz - madeHz) - stepHz) * path.multiplier();
        double hertz = path.localOscillatorHz() + gain * madeHz;
        double missHz = Math.abs(hertz - drive.carrierHz());
        if (missHz > NOTABLE * drive.rabiHz()) {
            warnings.add(
                    place,
                    asked + "is made " + Show.hertz(missHz) + (hertz > drive.carrierHz() ? " higher" : " lower")
                            + ", and detunings count from there");
        }
        return new Carrier(word, hertz, Math.max(0, roomHz));
    }

    /** Returns the largest offset that a frequency word can hold; 0 with no DDS. */
    static double widestOffsetHz(DeviceProfile device) {
        Hardware hardware = device.hardware();
        return Math.max(0, Math.nextDown(hardware.clockHz() / 2 - hardware.frequencyStepHz()))
                * device.path().multiplier();
    }
}
