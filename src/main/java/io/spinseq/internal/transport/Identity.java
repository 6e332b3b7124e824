package io.spinseq.internal.transport;

import io.spinseq.error.DeviceException;
import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Limits;
import io.spinseq.internal.device.RfPath;
import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.program.Dds;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.text.Show;
import io.spinseq.internal.wire.Capabilities;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a device says of itself, found to make sense. */
public record Identity(Capabilities capabilities, Hardware hardware) {
    /** The version of the protocol. */
    public static final int VERSION = 1;

    /** More buffer than this gains nothing, and would cost the host memory. */
    private static final int MAX_BYTES = 1 << 24;

    /** Refuses a version that is unknown and figures that the protocol does not allow. */
    public static Identity of(Capabilities said, String peer) {
        if (said.getVersion() != VERSION) {
            throw new DeviceException(peer + " speaks version " + Integer.toUnsignedString(said.getVersion())
                    + " of the protocol, and this spinseq speaks version " + VERSION);
        }
        boolean hasDds = said.getFrequencyBits() != 0;
        require(said.getTickNumerator() > 0 && said.getTickDenominator() > 0, "tick", peer);
        require(said.getMinTicks() > 0, "min_ticks", peer);
        require(said.getPhaseBits() >= 1 && said.getPhaseBits() <= 64, "phase_bits", peer);
        require(said.getAmplitudeBits() >= 1 && said.getAmplitudeBits() <= 52, "amplitude_bits", peer);
        require(said.getFrequencyBits() >= 0 && said.getFrequencyBits() <= 64, "frequency_bits", peer);
        require(!hasDds || said.getClocksPerTick() > 0, "clocks_per_tick", peer);
        require(hasDds || !said.getMakesCarrier(), "makes_carrier", peer);
        require(said.getMarkerLines() >= 0 && said.getMarkerLines() <= 32, "marker_lines", peer);
        require(atMost(MAX_BYTES, said.getBufferBytes()) >= 1024, "buffer_bytes", peer);
        require(atMost(MAX_BYTES, said.getWindowBytes()) >= 512, "window_bytes", peer);
        return new Identity(
                said,
                new Hardware(
                        new Tick(said.getTickNumerator(), said.getTickDenominator()),
                        said.getMinTicks(),
                        said.getPhaseBits(),
                        said.getAmplitudeBits(),
                        hasDds ? new Dds(said.getClocksPerTick(), said.getFrequencyBits()) : null));
    }

    /** Returns it as a profile, with its TTL lines as the markers {@code m0}, {@code m1}, …. */
    public DeviceProfile profile() {
        Limits none = Limits.NONE;
        long maxOffset = hardware.dds() == null ? 0 : capabilities.getMaxOffset();
        long maxPulse = capabilities.getMaxPulseTicks();
        Limits limits = new Limits(
                maxOffset > 0 ? (double) maxOffset * hardware.frequencyStepHz() : none.maxOffsetHz(),
                maxPulse > 0 ? hardware.tick().seconds(maxPulse) : none.maxPulseSeconds(),
                none.maxDuty(),
                none.dutyWindowSeconds(),
                none.maxAmplitude(),
                none.minCarrierHz(),
                none.maxCarrierHz());
        Map<String, Wiring.Line> markers = new LinkedHashMap<>();
        for (int line = 0; line < Math.min(capabilities.getMarkerLines(), Wiring.LINES); line++) {
            markers.put("m" + line, new Wiring.Line(line, 0));
        }
        return new DeviceProfile(
                capabilities.getName().isBlank() ? "unnamed" : Show.text(capabilities.getName()),
                hardware,
                capabilities.getMakesCarrier(),
                RfPath.DIRECT,
                limits,
                new Wiring(Collections.unmodifiableMap(markers), false, null, null, 0),
                null);
    }

    /** Describes a device's synthesiser, as in {@code 500 MHz, 32 bits}. */
    public static String dds(Hardware hardware) {
        Dds dds = hardware.dds();
        return dds == null ? "none" : Show.hertz(hardware.clockHz()) + ", " + dds.frequencyBits() + " bits";
    }

    int bufferBytes() {
        return atMost(MAX_BYTES, capabilities.getBufferBytes());
    }

    int windowBytes() {
        return atMost(MAX_BYTES, capabilities.getWindowBytes());
    }

    int loopDepth() {
        return atMost(Integer.MAX_VALUE, capabilities.getLoopDepth());
    }

    /** Lists what would make integers meant for {@code other} play wrongly here. A longer shortest segment does not. */
    List<String> disagreements(Hardware other, boolean makesCarrier) {
        List<String> found = new ArrayList<>();
        if (!other.tick().equals(hardware.tick())) {
            found.add(differs("tick", seconds(other, 1), seconds(hardware, 1)));
        } else if (other.minTicks() < hardware.minTicks()) {
            found.add(differs("min_segment", seconds(other, other.minTicks()), seconds(hardware, hardware.minTicks())));
        }
        if (other.phaseBits() != hardware.phaseBits()) {
            found.add(differs("phase_bits", other.phaseBits(), hardware.phaseBits()));
        }
        if (other.amplitudeBits() != hardware.amplitudeBits()) {
            found.add(differs("amplitude_bits", other.amplitudeBits(), hardware.amplitudeBits()));
        }
        boolean sameDds = other.tick().equals(hardware.tick())
                ? Objects.equals(other.dds(), hardware.dds())
                : dds(other).equals(dds(hardware));
        if (!sameDds) {
            found.add(differs("dds", dds(other), dds(hardware)));
        } else if (makesCarrier != capabilities.getMakesCarrier()) {
            found.add(differs("the carrier", source(makesCarrier), source(!makesCarrier)));
        }
        return found;
    }

    private static String differs(String what, Object inProfile, Object onDevice) {
        return what + " is " + inProfile + " in the profile and " + onDevice + " on the device";
    }

    private static String seconds(Hardware hardware, long ticks) {
        return Show.seconds(hardware.tick().seconds(ticks));
    }

    private static String source(boolean makesCarrier) {
        return makesCarrier ? "made by the DDS" : "external";
    }

    private static int atMost(int limit, int unsigned) {
        return (int) Math.min(limit, Integer.toUnsignedLong(unsigned));
    }

    private static void require(boolean holds, String field, String peer) {
        if (!holds) {
            throw new DeviceException(peer + " reports an impossible " + field + "; its firmware is at fault");
        }
    }
}
