package io.spinseq.internal.simulator;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.program.Dds;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.transport.Identity;
import io.spinseq.internal.wire.Capabilities;
import java.math.RoundingMode;

/**
 * How a simulated device is built.
 *
 * @param capabilities what it says of itself, and keeps to
 * @param timed a segment takes its length on the line's clock. If not, code is played as soon as it is there, and an
 *     underrun comes only when the device has waited for code longer than it has played
 * @param triggersCome a trigger comes as soon as it is waited for; if not, none ever comes
 */
public record Model(Capabilities capabilities, boolean timed, boolean triggersCome) {
    private static final int BUFFER_BYTES = 128 * 1024;
    private static final int WINDOW_BYTES = 32 * 1024;
    private static final int LOOP_DEPTH = 8;
    private static final int NAME_LENGTH = 31;

    /** Describes the device of a profile, with every TTL line and a trigger input. */
    public static Capabilities capabilities(DeviceProfile profile) {
        Hardware hardware = profile.hardware();
        String name = profile.name().replaceAll("[^ -~]", "?");
        Capabilities.Builder capabilities = Capabilities.newBuilder()
                .setVersion(Identity.VERSION)
                .setTickNumerator(hardware.tick().numerator())
                .setTickDenominator(hardware.tick().denominator())
                .setMinTicks(hardware.minTicks())
                .setPhaseBits(hardware.phaseBits())
                .setAmplitudeBits(hardware.amplitudeBits())
                .setMarkerLines(Wiring.LINES)
                .setTrigger(true)
                .setLoopDepth(LOOP_DEPTH)
                .setBufferBytes(BUFFER_BYTES)
                .setWindowBytes(WINDOW_BYTES)
                .setChannels(1)
                .setName(name.substring(0, Math.min(name.length(), NAME_LENGTH)))
                .setFirmware("spinseq simulator");
        Dds dds = hardware.dds();
        if (dds != null) {
            double maxOffset =
                    profile.limits().maxOffsetHz() / profile.path().multiplier() / hardware.frequencyStepHz();
            capabilities
                    .setFrequencyBits(dds.frequencyBits())
                    .setClocksPerTick(dds.clocksPerTick())
                    .setMakesCarrier(profile.makesCarrier())
                    .setMaxOffset(maxOffset < 0x1p63 ? (long) maxOffset : 0);
        }
        double maxPulse = profile.limits().maxPulseSeconds();
        if (maxPulse < hardware.tick().seconds(Long.MAX_VALUE / 2)) {
            capabilities.setMaxPulseTicks(hardware.tick().ticks(maxPulse, RoundingMode.CEILING));
        }
        return capabilities.build();
    }
}
