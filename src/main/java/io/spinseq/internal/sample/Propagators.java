package io.spinseq.internal.sample;

import io.spinseq.spin.Segment;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Each member's propagator for a segment, remembered within bounded memory.
 *
 * <p>Relaxation is symmetric about z, so a pulse's phase only turns its propagator and is no part of the key. That is
 * what keeps a loop fast when a DDS rounds the phase differently on each pass.
 */
final class Propagators {
    private static final long MOST_BYTES =
            Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4);
    private static final int LEAST_LENGTH = 512;

    private sealed interface Key {}

    private record Pulse(double seconds, double amplitude, double offsetHz) implements Key {}

    private record Free(double seconds) implements Key {}

    private final Members members;
    private final BlochMap bloch;
    private final Map<Key, double[]> known = new LinkedHashMap<>(16, 0.75f, true);
    private long bytes;

    Propagators(Members members, BlochMap bloch) {
        this.members = members;
        this.bloch = bloch;
    }

    /** Returns a {@link BlochMap} for each member, in the frame that follows the pulse's phase. */
    double[] pulse(Segment pulse) {
        Key key = new Pulse(pulse.seconds(), pulse.amplitude(), pulse.offsetHz());
        double[] maps = known.get(key);
        if (maps == null) {
            maps = allot(key, BlochMap.SIZE);
            for (int i = 0; i < members.count(); i++) {
                double driveHz = members.rabiHz[i] * pulse.amplitude();
                bloch.solve(
                        driveHz, members.detuningHz[i] - pulse.offsetHz(), pulse.seconds(), maps, BlochMap.SIZE * i);
            }
        }
        return maps;
    }

    /** Returns the cosine and the sine of each member's free precession. */
    double[] precession(double seconds) {
        Key key = new Free(seconds);
        double[] phasors = known.get(key);
        if (phasors == null) {
            phasors = allot(key, 2);
            for (int i = 0; i < members.count(); i++) {
                double turns = members.detuningHz[i] * seconds;
                double angle = 2 * Math.PI * (turns - Math.rint(turns));
                phasors[2 * i] = Math.cos(angle);
                phasors[2 * i + 1] = Math.sin(angle);
            }
        }
        return phasors;
    }

    private double[] allot(Key key, int perMember) {
        int length = perMember * members.count();
        bytes += cost(length);
        Iterator<double[]> leastRecent = known.values().iterator();
        while (bytes > MOST_BYTES && leastRecent.hasNext()) {
            bytes -= cost(leastRecent.next().length);
            leastRecent.remove();
        }
        double[] table = new double[length];
        known.put(key, table);
        return table;
    }

    /** Small tables are charged extra, so that a long run of distinct gates on one spin keeps few of them. */
    private static long cost(int length) {
        return (long) Double.BYTES * Math.max(length, LEAST_LENGTH);
    }
}
