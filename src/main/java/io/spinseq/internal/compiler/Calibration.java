package io.spinseq.internal.compiler;

import io.spinseq.error.CannotMeetException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.RfPath;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Ties a sequence's Rabi rate to an amplifier's measured response. */
final class Calibration {
    /** How far a Rabi rate typed to six digits, or as a 90° time, may pass the table's last. */
    private static final double TYPING = 1e-6;

    private Calibration() {}

    /** Returns the device with its response table cut off at the drive's Rabi rate, which amplitude 1 then gives. */
    static DeviceProfile at(double rabiHz, DeviceProfile device, Function<String, CannotMeetException> refusal) {
        RfPath path = device.path();
        if (path.response().isEmpty()) {
            return device;
        }
        double highestHz = path.response().get(path.response().size() - 1).rabiHz();
        if (rabiHz > highestHz * (1 + TYPING)) {
            throw refusal.apply("the Rabi rate, " + Show.hertz(rabiHz)
                    + ", is above the highest in the device's amplitude_table, " + Show.hertz(highestHz));
        }
        if (rabiHz >= highestHz) {
            return device;
        }
        List<RfPath.Point> cut = new ArrayList<>(path.response());
        cut.removeIf(point -> point.rabiHz() >= rabiHz * (1 - TYPING));
        cut.add(new RfPath.Point(path.amplitude(rabiHz / highestHz), rabiHz));
        return new DeviceProfile(
                device.name(),
                device.hardware(),
                device.makesCarrier(),
                new RfPath(path.inverted(), path.multiplier(), path.localOscillatorHz(), cut),
                device.limits(),
                device.wiring(),
                device.awg());
    }
}
