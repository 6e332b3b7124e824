package io.spinseq.internal.sequence;

import static io.spinseq.internal.input.Dimension.FREQUENCY;
import static io.spinseq.internal.input.Dimension.NUMBER;
import static io.spinseq.internal.input.Dimension.TIME;
import static io.spinseq.internal.input.Range.ANY;
import static io.spinseq.internal.input.Range.NOT_NEGATIVE;
import static io.spinseq.internal.input.Range.POSITIVE;

import io.spinseq.internal.input.Fields;
import io.spinseq.internal.input.Node;
import io.spinseq.internal.input.Node.Items;
import io.spinseq.internal.input.Node.Mapping;
import io.spinseq.internal.input.Quantities;
import io.spinseq.internal.input.Values;
import io.spinseq.internal.sequence.Sequence.Drive;
import io.spinseq.internal.sequence.Sequence.Parameter;
import io.spinseq.internal.sequence.Sequence.Scans;
import io.spinseq.spin.Spin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a whole sequence at one sweep point. */
final class SequenceReader {
    static final long MAX_PASSES = 1_000_000_000_000L;
    static final int MAX_SPINS = 1000;
    static final List<String> RATES = List.of("rabi", "t90");
    static final List<String> DRIVE = List.of("carrier", "rabi", "t90", "detuning");

    private final Mapping root;
    private final Point point;
    private final Memo memo;
    private final Values values;
    private final Fields fields;

    SequenceReader(Mapping root, Point point, Memo memo) {
        this.root = root;
        this.point = point;
        this.memo = memo;
        values = point.values();
        fields = values.fields(root, "the sequence", Includes.KEYS);
    }

    /** Turns a Rabi rate into the length of a 90° pulse, and back: {@code t90 · rabi = 1/4}. */
    static double quarterTurn(double either) {
        return Quantities.snapped(0.25 / either);
    }

    Sequence read(List<Parameter> swept) {
        point.checkDefinitions();
        Node driveNode = fields.required("drive");
        Fields drive = values.fields(driveNode, "drive", DRIVE);
        double carrier = drive.quantity("carrier", FREQUENCY, NOT_NEGATIVE);
        double rabi = rabi(drive);

        long before = point.sweptUses();
        double detuning = drive.quantity("detuning", FREQUENCY, ANY, 0);
        List<Spin> listed = spins();
        List<Spin> spins = new ArrayList<>();
        for (Spin spin : listed) {
            spins.add(new Spin(spin.name(), spin.coupling(), spin.detuningHz() + detuning));
        }
        TargetReader targets = new TargetReader(point, spins, point.sweptUses() > before);

        return new Sequence(
                fields.text("name", root.source().stem()),
                swept,
                new Drive((driveNode == null ? root : driveNode).origin(), carrier, rabi),
                List.copyOf(spins),
                new SampleReader(values, fields).read(rabi, detuning, listed),
                scans(),
                fields.flag("merge_gates", false),
                new StepLists(point, memo, targets).topLevel(fields, root.source()));
    }

    private static double rabi(Fields drive) {
        String key = drive.oneOf(RATES);
        if (key == null) {
            return Double.NaN;
        }
        boolean rate = key.equals("rabi");
        double given = drive.quantity(key, rate ? FREQUENCY : TIME, POSITIVE);
        if (Double.isInfinite(1 / given)) {
            drive.refuse(key, "too close to zero");
        }
        return rate ? given : quarterTurn(given);
    }

    /** Returns the spins with their own detunings, to which the drive's is yet to be added. */
    private List<Spin> spins() {
        Node list = fields.get("spins");
        List<Node> items = list == null ? List.of() : values.items(list, "spins");
        if (list instanceof Items && items.isEmpty()) {
            fields.refuse("spins", "needs at least one spin");
        } else if (items.size() > MAX_SPINS) {
            fields.refuse("spins", "more than the limit of " + MAX_SPINS + " spins");
            throw values.mistakes().failure();
        }
        Map<String, Spin> spins = new LinkedHashMap<>();
        for (Node item : items) {
            Fields spin = values.fields(item, "a spin", List.of("name", "coupling", "detuning"));
            String name = spin.text("name");
            double coupling = spin.quantity("coupling", NUMBER, POSITIVE, 1);
            double detuning = spin.quantity("detuning", FREQUENCY, ANY, 0);
            if (name != null && spins.putIfAbsent(name, new Spin(name, coupling, detuning)) != null) {
                spin.refuse("name", "another spin has this name");
            }
        }
        point.noteWork(items.size());
        return spins.isEmpty() ? List.of(Spin.single(0)) : List.copyOf(spins.values());
    }

    private Scans scans() {
        Node node = fields.get("scans");
        if (node instanceof Mapping) {
            Fields scans = fields.section("scans", List.of("count", "delay"));
            return new Scans(
                    node.origin(), scans.count("count", 1, MAX_PASSES), scans.quantity("delay", TIME, NOT_NEGATIVE, 0));
        }
        return new Scans((node == null ? root : node).origin(), fields.count("scans", 1, MAX_PASSES, 1), 0);
    }
}
