package io.spinseq.internal.sample;

import io.spinseq.spin.Segment;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
    private static final int BYTES_PER_SEGMENT = 56;

    /** Stands for a burst that has been played once. */
    private static final double[] SEEN = {};

    private sealed interface Key {}

    private record Pulse(double seconds, double amplitude, double offsetHz) implements Key {}

    private record Free(double seconds) implements Key {}

    private record Burst(List<Segment> segments) implements Key {}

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
            maps = remember(key, new double[BlochMap.SIZE * members.count()]);
            for (int i = 0; i < members.count(); i++) {
                double driveHz = members.rabiHz[i] * pulse.amplitude();
                bloch.solve(
                        driveHz, members.detuningHz[i] - pulse.offsetHz(), pulse.seconds(), maps, BlochMap.SIZE * i);
            }
        }
        return maps;
    }

    /**
     * Returns one map for each member that stands for all these segments, or null the first time that they come:
     * composing costs as much as playing them four times, which only pays in a loop.
     */
    double @Nullable [] burst(List<Segment> segments, Supplier<double[]> compose) {
        Key key = new Burst(segments);
        double[] maps = known.get(key);
        if (maps == null) {
            remember(key, SEEN);
            return null;
        }
        return maps.length == 0 ? remember(key, compose.get()) : maps;
    }

    /** Returns the cosine and the sine of each member's free precession. */
    double[] precession(double seconds) {
        Key key = new Free(seconds);
        double[] phasors = known.get(key);
        if (phasors == null) {
            phasors = remember(key, new double[2 * members.count()]);
            for (int i = 0; i < members.count(); i++) {
                double turns = members.detuningHz[i] * seconds;
                double angle = 2 * Math.PI * (turns - Math.rint(turns));
                phasors[2 * i] = Math.cos(angle);
                phasors[2 * i + 1] = Math.sin(angle);
            }
        }
        return phasors;
    }

    private double[] remember(Key key, double[] table) {
        double[] replaced = known.remove(key);
        bytes += cost(key, table) - (replaced == null ? 0 : cost(key, replaced));
        Iterator<Map.Entry<Key, double[]>> leastRecent = known.entrySet().iterator();
        while (bytes > MOST_BYTES && leastRecent.hasNext()) {
            Map.Entry<Key, double[]> entry = leastRecent.next();
            bytes -= cost(entry.getKey(), entry.getValue());
            leastRecent.remove();
        }
        known.put(key, table);
        return table;
    }

    /** Small tables are charged extra, so that a long run of distinct gates on one spin keeps few of them. */
    private static long cost(Key key, double[] table) {
        long keyBytes = key instanceof Burst burst ? (long) BYTES_PER_SEGMENT * burst.segments.size() : 0;
        return keyBytes + (long) Double.BYTES * Math.max(table.length, LEAST_LENGTH);
    }
}
