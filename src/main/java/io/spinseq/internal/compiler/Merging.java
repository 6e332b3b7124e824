package io.spinseq.internal.compiler;

import io.spinseq.internal.sequence.Step;
import io.spinseq.solver.Method;
import io.spinseq.solver.Sign;
import io.spinseq.solver.Target;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Joins neighbouring gates into one. Only a virtual Z may lie between them; it moves to after the joined gate. */
final class Merging {
    /** A step, and the index in its list of the first step that went into it. */
    record Indexed(int index, Step step) {}

    private static final int MOST_NAMED = 3;

    private Merging() {}

    static List<Indexed> of(List<Step> steps) {
        List<Indexed> merged = new ArrayList<>();
        for (int first = 0; first < steps.size(); ) {
            int end = endOfRun(steps, first);
            if (end == first + 1) {
                merged.add(new Indexed(first, steps.get(first)));
            } else {
                merged.add(new Indexed(first, join(steps.subList(first, end))));
                for (int i = first; i < end; i++) {
                    if (steps.get(i) instanceof Step.VirtualZ turn) {
                        merged.add(new Indexed(i, turn));
                    }
                }
            }
            first = end;
        }
        return merged;
    }

    private static int endOfRun(List<Step> steps, int first) {
        int end = first + 1;
        if (steps.get(first) instanceof Step.Gate gate && joins(gate, gate)) {
            for (int i = end; i < steps.size(); i++) {
                if (steps.get(i) instanceof Step.Gate next && joins(gate, next)) {
                    end = i + 1;
                } else if (!(steps.get(i) instanceof Step.VirtualZ)) {
                    break;
                }
            }
        }
        return end;
    }

    private static boolean joins(Step.Gate first, Step.Gate next) {
        boolean uncycled =
                first.phase().radians().size() == 1 && next.phase().radians().size() == 1;
        return next.method() == Method.OPTIMAL
                && next.seconds() == null
                && Objects.equals(first.robustness(), next.robustness())
                && first.markers().equals(next.markers())
                && (uncycled || first.phase().equals(next.phase()));
    }

    private static Step.Gate join(List<Step> run) {
        Step.Gate first = (Step.Gate) run.get(0);
        List<Target> targets = new ArrayList<>(first.targets());
        List<String> labels = new ArrayList<>(List.of(first.label()));
        double frameRad = 0;
        for (Step step : run.subList(1, run.size())) {
            if (step instanceof Step.VirtualZ turn) {
                frameRad -= turn.angleRad();
            } else if (step instanceof Step.Gate gate) {
                // A pulse whose phases are shifted by φ makes Rz(φ)·V·Rz(−φ).
                Su2 turn = Su2.rotationZ(
                        frameRad + gate.phase().at(0) - first.phase().at(0));
                for (int spin = 0; spin < targets.size(); spin++) {
                    Target before = targets.get(spin);
                    Target next = gate.targets().get(spin);
                    Su2 product = turn.times(next.gate()).times(turn.inverse()).times(before.gate());
                    Sign sign = before.sign() == next.sign() ? next.sign() : Sign.FREE;
                    targets.set(spin, new Target(before.spin(), product.normalized(), sign));
                }
                labels.add(gate.label());
            }
        }
        String label = labels.size() <= MOST_NAMED ? String.join(" + ", labels) : labels.size() + " gates merged";
        return new Step.Gate(
                first.origin(),
                label,
                targets,
                Method.OPTIMAL,
                first.robustness(),
                null,
                first.phase(),
                first.markers());
    }
}
