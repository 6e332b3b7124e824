package io.spinseq.internal.sequence.qasm;

import io.spinseq.internal.input.Origin;
import io.spinseq.internal.sequence.PhaseCycle;
import io.spinseq.internal.sequence.Step;
import io.spinseq.internal.sequence.qasm.Operation.Call;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Method;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Spin;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Turns one call into one step. Gates with no delay or barrier between them become the one gate that is their product. */
final class Expansion {
    static final Spin SPIN = Spin.single(0);

    private final Origin origin;
    private final String label;
    private final List<Step> steps = new ArrayList<>();
    private @Nullable Su2 product;

    private Expansion(Origin origin, String label) {
        this.origin = origin;
        this.label = label;
    }

    /** Returns the step of a call at the top level. */
    static Step of(Call call) {
        Origin origin = call.name().origin();
        double[] values = values(call, new double[0], origin);
        Expansion expansion = new Expansion(origin, label(call, values));
        expansion.add(call.operation(), values);
        if (expansion.steps.isEmpty()) {
            return expansion.gate(Objects.requireNonNullElse(expansion.product, Su2.IDENTITY));
        }
        expansion.endGate();
        return expansion.steps.size() == 1
                ? expansion.steps.get(0)
                : new Step.Repeat(origin, expansion.label, 1, List.copyOf(expansion.steps));
    }

    private void add(Operation operation, double[] values) {
        if (operation instanceof Operation.Rotation rotation) {
            Su2 next = rotation.su2().apply(values);
            product = product == null ? next : next.times(product).normalized();
        } else if (operation instanceof Operation.Defined defined) {
            for (Call call : defined.body()) {
                add(call.operation(), values(call, values, origin));
            }
        } else if (steps.size() <= Qasm.MAX_STEPS) {
            // Past the limit the file is refused, so there is no need to hold more.
            endGate();
            steps.add(
                    operation instanceof Operation.Delay delay
                            ? delay(values[0] * delay.unitSeconds())
                            : new Step.Barrier(origin));
        }
    }

    private Step delay(double seconds) {
        if (seconds < 0) {
            throw new Refusal(origin, "the delay of " + Show.seconds(seconds) + " is negative");
        }
        return new Step.Delay(origin, seconds + 0.0, Set.of());
    }

    private void endGate() {
        if (product != null) {
            steps.add(gate(product));
            product = null;
        }
    }

    private Step gate(Su2 su2) {
        List<Target> target = List.of(new Target(SPIN, su2, Sign.FREE));
        return new Step.Gate(origin, label, target, Method.OPTIMAL, null, null, PhaseCycle.ZERO, Set.of());
    }

    private static double[] values(Call call, double[] parameters, Origin origin) {
        double[] values = new double[call.arguments().size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = call.arguments().get(i).at(parameters);
            if (!Double.isFinite(values[i])) {
                Token name = call.name();
                String where = name.origin().equals(origin)
                        ? ""
                        : " on line " + name.origin().line();
                throw new Refusal(
                        origin, "parameter " + (i + 1) + " of " + name.shown() + where + " is not a finite number");
            }
        }
        return values;
    }

    private static String label(Call call, double[] values) {
        // Only of a standard gate is it known that the parameters are angles.
        boolean standard = call.operation() instanceof Operation.Rotation;
        StringJoiner list = new StringJoiner(", ", "(", ")").setEmptyValue("");
        for (double value : values) {
            list.add(standard ? Show.degrees(value) : Show.number(value));
        }
        return "gate " + (standard ? call.name().lowerCase() : call.name().text()) + list;
    }
}
