package io.spinseq.internal.sequence;

import static io.spinseq.internal.input.Dimension.FREQUENCY;
import static io.spinseq.internal.input.Dimension.NUMBER;
import static io.spinseq.internal.input.Dimension.TIME;
import static io.spinseq.internal.input.Range.ANY;
import static io.spinseq.internal.input.Range.NOT_NEGATIVE;
import static io.spinseq.internal.input.Range.POSITIVE;

import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Fields;
import io.spinseq.internal.input.Node.Pair;
import io.spinseq.internal.input.Values;
import io.spinseq.internal.sample.Sample;
import io.spinseq.internal.sample.Sample.Shape;
import io.spinseq.internal.sample.Sample.Spread;
import io.spinseq.internal.text.Show;
import io.spinseq.spin.Spin;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads {@code sample}: how the simulated spins differ from those that the gates are solved for. */
final class SampleReader {
    static final int MAX_MEMBERS = 1_000_000;
    static final int MAX_COUNTS = 1_000_000_000;
    static final long MAX_SEED = 1_000_000_000_000_000L;

    private static final int USUAL_MEMBERS = 1000;
    private static final List<String> KEYS = List.of(
            "detuning",
            "coupling",
            "rabi",
            "spins",
            "t1",
            "t2",
            "detuning_spread",
            "coupling_spread",
            "members",
            "counts",
            "seed");
    private static final List<String> SHAPES = List.of("gaussian", "lorentzian", "uniform");

    private final Values values;
    private final Fields sample;

    SampleReader(Values values, Fields sequence) {
        this.values = values;
        sample = sequence.section("sample", KEYS);
    }

    /** Takes the drive's Rabi rate and detuning, and the spins without that detuning. */
    Sample read(double rabiHz, double detuningHz, List<Spin> listed) {
        double t1 = sample.quantity("t1", TIME, POSITIVE, Double.POSITIVE_INFINITY);
        double t2 = sample.quantity("t2", TIME, POSITIVE, 2 * t1);
        if (t2 > 2 * t1) {
            sample.refuse("t2", "cannot be more than twice t1, which is " + Show.seconds(t1));
        }
        Spread detunings = spread("detuning_spread", FREQUENCY);
        Spread couplings = spread("coupling_spread", NUMBER);
        int members = (int) sample.count("members", 1, MAX_MEMBERS / listed.size(), USUAL_MEMBERS);
        return new Sample(
                sample.quantity("rabi", FREQUENCY, NOT_NEGATIVE, rabiHz),
                spins(sample.quantity("detuning", FREQUENCY, ANY, detuningHz), listed),
                t1,
                t2,
                detunings,
                couplings,
                detunings.width() == 0 && couplings.width() == 0 ? 1 : members,
                (int) sample.count("counts", 0, MAX_COUNTS, 0),
                sample.count("seed", 0, MAX_SEED, 0));
    }

    private List<Spin> spins(double detuningHz, List<Spin> listed) {
        Map<String, Spin> spins = new LinkedHashMap<>();
        double coupling = sample.quantity("coupling", NUMBER, NOT_NEGATIVE, 1);
        for (Spin spin : listed) {
            // A lone spin takes the values as its own. Several keep their differences.
            boolean lone = listed.size() == 1;
            spins.put(
                    spin.name(),
                    new Spin(
                            spin.name(),
                            lone && sample.has("coupling") ? coupling : coupling * spin.coupling(),
                            lone && sample.has("detuning") ? detuningHz : detuningHz + spin.detuningHz()));
        }
        for (Pair pair : values.pairs(sample.get("spins"), "spins")) {
            Fields own = values.fields(pair.value(), "a spin of the sample", List.of("coupling", "detuning"));
            Spin spin = spins.get(pair.name());
            if (spin == null) {
                values.mistakes().add(pair.key(), TargetReader.unknownSpin(pair.name(), spins.keySet()));
            } else {
                spins.put(
                        spin.name(),
                        new Spin(
                                spin.name(),
                                own.quantity("coupling", NUMBER, NOT_NEGATIVE, spin.coupling()),
                                own.quantity("detuning", FREQUENCY, ANY, spin.detuningHz())));
            }
        }
        return List.copyOf(spins.values());
    }

    private Spread spread(String key, Dimension dimension) {
        Fields spread = sample.section(key, SHAPES);
        String shape = spread.oneOf(SHAPES);
        return shape == null
                ? Spread.NONE
                : new Spread(
                        Shape.valueOf(shape.toUpperCase(Locale.ROOT)), spread.quantity(shape, dimension, NOT_NEGATIVE));
    }
}
