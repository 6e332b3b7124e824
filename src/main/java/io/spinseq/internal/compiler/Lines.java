package io.spinseq.internal.compiler;

import io.spinseq.internal.device.DeviceProfile;
import io.spinseq.internal.device.Wiring;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gives each marker's name its TTL line. A name keeps its line from one point of a sweep to the next. */
final class Lines {
    private final DeviceProfile device;
    private final Map<String, Wiring.Line> known;
    private final SortedMap<Integer, String> used = new TreeMap<>();
    private int taken;

    Lines(DeviceProfile device) {
        this.device = device;
        Wiring wiring = device.wiring();
        known = new TreeMap<>(wiring.markers());
        known.values().forEach(line -> taken |= 1 << line.number());
        Wiring.Amplifier amplifier = wiring.amplifier();
        if (amplifier != null) {
            taken |= use(amplifier.line(), "amplifier");
        }
        Wiring.Line receiver = wiring.receiver();
        if (receiver != null) {
            taken |= 1 << receiver.number();
        }
    }

    /** Returns the mask of some markers. */
    int of(Set<String> names, Place place) {
        int mask = 0;
        for (String name : names.size() > 1 ? new TreeSet<>(names) : names) {
            mask |= use(known.computeIfAbsent(name, unused -> free(name, place)).number(), name);
        }
        return mask;
    }

    /** Returns the mask of a marker, or 0 if the profile does not list it. */
    int ifListed(String name) {
        Wiring.Line line = device.wiring().markers().get(name);
        return line == null ? 0 : use(line.number(), name);
    }

    /** Returns the mask of the receiver's line, or 0 if there is none. */
    int receiver() {
        Wiring.Line line = device.wiring().receiver();
        return line == null ? 0 : use(line.number(), "receiver");
    }

    SortedMap<Integer, String> used() {
        return Collections.unmodifiableSortedMap(new TreeMap<>(used));
    }

    /** Returns the lines in use whose effect comes late. */
    List<Wiring.Line> late() {
        List<Wiring.Line> late = new ArrayList<>(known.values());
        Wiring.Line receiver = device.wiring().receiver();
        if (receiver != null) {
            late.add(receiver);
        }
        late.removeIf(line -> line.latencySeconds() == 0 || !used.containsKey(line.number()));
        return late;
    }

    private int use(int line, String name) {
        used.putIfAbsent(line, name);
        return 1 << line;
    }

    private Wiring.Line free(String name, Place place) {
        if (!device.wiring().anyMarker()) {
            throw place.refuse("the device " + Show.text(device.name()) + " has no marker '" + Show.text(name) + "'; "
                    + (known.isEmpty() ? "it has none" : "it has " + Show.text(String.join(", ", known.keySet())))
                    + ". Name its lines under markers in the device profile");
        }
        int line = Integer.numberOfTrailingZeros(~taken);
        if (line >= Wiring.LINES) {
            throw place.refuse(
                    "the marker '" + Show.text(name) + "' is one more than a device's " + Wiring.LINES + " lines");
        }
        taken |= 1 << line;
        return new Wiring.Line(line, 0);
    }
}
