package io.spinseq.internal.cli;

import io.spinseq.internal.solver.GateRequest;
import io.spinseq.internal.solver.GateSolution;
import io.spinseq.internal.solver.GateSolver;
import io.spinseq.internal.text.Show;
import io.spinseq.solver.Method;
import io.spinseq.solver.Robustness;
import io.spinseq.solver.SingleSpinCoordinates;
import io.spinseq.solver.SingleSpinSolver;
import io.spinseq.solver.Target;
import io.spinseq.spin.Segment;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What {@code solve} found, and its text for people.
 *
 * @param rabiHz the nutation rate at amplitude 1
 * @param field the fraction of that at which the device plays gates
 * @param rivals the other ways to make the gate, if it has a box to compare them on
 */
record SolveReport(
        String device, double rabiHz, double field, GateRequest request, GateSolution solution, List<Rival> rivals) {
    private static final int MOST_LISTED = 12;
    private static final int LABEL_WIDTH = 16;
    private static final int COLUMN_WIDTH = 18;

    /** A method's pulse measured over the box, or why it has none. */
    record Rival(
            Method method,
            double seconds,
            double worst,
            @Nullable String refusal) {
        /** The optimal pulse that ignores the box is called plain. */
        String name() {
            return method == Method.OPTIMAL ? "plain" : lowerCase(method);
        }
    }

    static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    Target target() {
        return request.targets().get(0);
    }

    SingleSpinCoordinates coordinates() {
        return SingleSpinSolver.coordinates(request.rabiHz(), target());
    }

    double minimumSeconds() {
        return SingleSpinSolver.solve(request.rabiHz(), target()).seconds();
    }

    double eulerSeconds() {
        return GateSolver.eulerSeconds(request);
    }

    double unconstrainedSeconds() {
        return SingleSpinSolver.unconstrainedSeconds(request.rabiHz(), target());
    }

    /** Returns the pulse with its phases in [0, 2π) and its amplitudes as fractions of the field at amplitude 1. */
    List<Segment> segments() {
        List<Segment> segments = new ArrayList<>();
        for (Segment segment : solution.schedule().segments()) {
            double phase = segment.phaseRad() - 2 * Math.PI * Math.floor(segment.phaseRad() / (2 * Math.PI) + 1e-15);
            segments.add(new Segment(
                    segment.seconds(), segment.amplitude() * field, Math.max(0, phase), segment.offsetHz()));
        }
        return segments;
    }

    void print(PrintWriter out) {
        double seconds = solution.schedule().seconds();
        row(out, "duration", Show.seconds(seconds), claim());
        printSegments(out, segments());
        row(out, "infidelity", Show.infidelity(solution.infidelity()), infidelityNote());
        out.println();
        SingleSpinCoordinates paper = coordinates();
        row(
                out,
                "minimum",
                Show.seconds(minimumSeconds()),
                "phi0 = " + Show.number(paper.phi0()) + ", omega = " + Show.number(paper.omega()) + ", t = "
                        + Show.number(paper.t()));
        double euler = eulerSeconds();
        row(
                out,
                "Euler x-y-x",
                Show.seconds(euler),
                euler == 0 ? "" : "this pulse takes " + Show.percent(seconds / euler) + " of that");
        row(out, "unconstrained", Show.seconds(unconstrainedSeconds()), "if the field could leave the x-y plane");
        if (!rivals.isEmpty()) {
            printRivals(out);
        }
    }

    private String claim() {
        return switch (solution.claim()) {
            case PROVEN_MINIMAL -> "proven minimal, up to the tick";
            case DEVICE_LIMITED -> "longer than the minimum, for the device's limits";
            case BEST_FOUND ->
                "the shortest found; proven to need at least " + Show.seconds(solution.lowerBoundSeconds());
            case GIVEN_LENGTH ->
                "as asked, up to the tick"
                        + (solution.schedule().seconds() < minimumSeconds() * (1 - 1e-9)
                                ? "; too short for the gate"
                                : "");
            case RECIPE -> "method " + lowerCase(request.method());
        };
    }

    private String infidelityNote() {
        Robustness box = request.robustness();
        String note = "on " + Show.text(device);
        return box == null
                ? note
                : note + ", the worst within " + Show.percent(box.amplitude()) + " of amplitude and "
                        + Show.hertz(box.detuningHz()) + " of detuning";
    }

    private static void printSegments(PrintWriter out, List<Segment> segments) {
        if (segments.size() == 1) {
            row(out, "start phase", Show.degrees(segments.get(0).phaseRad()));
            row(out, "offset", Show.hertz(segments.get(0).offsetHz()));
            row(out, "amplitude", Show.number(segments.get(0).amplitude()));
        } else if (segments.size() > MOST_LISTED) {
            row(out, "segments", Integer.toString(segments.size()), "--json lists them");
        } else if (!segments.isEmpty()) {
            row(out, "segment", "duration", "start phase", "offset", "amplitude");
            for (int k = 0; k < segments.size(); k++) {
                Segment segment = segments.get(k);
                row(
                        out,
                        "  " + (k + 1),
                        Show.seconds(segment.seconds()),
                        Show.degrees(segment.phaseRad()),
                        Show.hertz(segment.offsetHz()),
                        Show.number(segment.amplitude()));
            }
        }
    }

    private void printRivals(PrintWriter out) {
        out.println();
        row(out, "pulse", "duration", "worst infidelity");
        if (request.method() == Method.OPTIMAL) {
            row(out, "optimal", Show.seconds(solution.schedule().seconds()), Show.infidelity(solution.infidelity()));
        }
        for (Rival rival : rivals) {
            String refusal = rival.refusal();
            if (refusal == null) {
                row(out, rival.name(), Show.seconds(rival.seconds()), Show.infidelity(rival.worst()));
            } else {
                row(out, rival.name(), "-", refusal);
            }
        }
    }

    private static void row(PrintWriter out, String label, String... cells) {
        StringBuilder line = new StringBuilder(label);
        for (int k = 0; k < cells.length; k++) {
            line.append(" ".repeat(Math.max(2, LABEL_WIDTH + k * COLUMN_WIDTH - line.length())));
            line.append(cells[k]);
        }
        out.println(line.toString().stripTrailing());
    }
}
