package io.spinseq.internal.cli;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Dimension;
import io.spinseq.internal.input.Quantities;
import io.spinseq.internal.input.Targets;
import io.spinseq.spin.Su2;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the forms of target that a sequence file has. */
final class GateOptions {
    @Option(names = "--gate", paramLabel = "NAME", description = "A gate: i, x, y, z, h, s, sdg, t, tdg, sx or sxdg.")
    private @Nullable String name;

    @Option(
            names = "--rotate",
            arity = "0..2",
            hideParamSyntax = true,
            paramLabel = "AXIS,ANGLE",
            description = "A rotation, as in z,90deg or 1,0,1,pi; or give --axis and --angle.")
    private String @Nullable [] rotate;

    @Option(names = "--axis", paramLabel = "AXIS", description = "A rotation's axis: x, -y, ... or nx,ny,nz.")
    private @Nullable String axis;

    @Option(names = "--angle", paramLabel = "ANGLE", description = "A rotation's angle, as in 90deg or pi/2.")
    private @Nullable String angle;

    @Option(
            names = "--u",
            arity = "1..3",
            hideParamSyntax = true,
            paramLabel = "THETA,PHI,LAMBDA",
            description = "OpenQASM's U, as in 90deg,0deg,180deg.")
    private String @Nullable [] u;

    @Option(
            names = "--su2",
            arity = "1..4",
            hideParamSyntax = true,
            paramLabel = "W,X,Y,Z",
            description = "The element w + i(x sx + y sy + z sz) of SU(2).")
    private String @Nullable [] su2;

    /** Returns the one gate that the flags name. */
    Su2 gate() {
        List<Su2> gates = new ArrayList<>();
        if (name != null) {
            gates.add(Targets.gate(name).su2());
        }
        if (rotate != null || axis != null || angle != null) {
            gates.add(rotation(rotate == null ? "" : String.join(",", rotate)));
        }
        if (u != null) {
            double[] angles = Quantities.parseList(list(u), 3, Dimension.ANGLE, "--u");
            gates.add(Su2.u(angles[0], angles[1], angles[2]));
        }
        if (su2 != null) {
            gates.add(Targets.su2(list(su2), "--su2"));
        }
        if (gates.size() != 1) {
            throw new InvalidInputException("give " + (gates.isEmpty() ? "a target" : "only one target")
                    + ": --gate, --rotate (or --axis and --angle), --u or --su2");
        }
        return gates.get(0);
    }

    /** Takes from the text of {@code --rotate} whichever of the axis and the angle has no flag of its own. */
    private Su2 rotation(String text) {
        String axisText = axis;
        String angleText = angle;
        if (axis == null && angle == null) {
            // After a named axis, a further comma can only be a decimal one.
            String[] parts = text.split("[,:;]", 2);
            int cut = parts.length == 2 && Targets.namedAxis(parts[0]) != null
                    ? parts[0].length()
                    : Math.max(text.lastIndexOf(','), Math.max(text.lastIndexOf(':'), text.lastIndexOf(';')));
            axisText = cut < 0 ? "" : text.substring(0, cut);
            angleText = text.substring(cut + 1);
        } else if (axis == null) {
            axisText = text;
        } else if (angle == null) {
            angleText = text;
        } else if (!text.isEmpty()) {
            throw new InvalidInputException("--rotate repeats what --axis and --angle give");
        }
        if (axisText == null || axisText.isBlank() || angleText == null || angleText.isBlank()) {
            throw new InvalidInputException(
                    "a rotation needs an axis and an angle, as in --rotate z,90deg or --axis z --angle 90deg");
        }
        double[] n = Targets.axis(axisText, axis == null ? "--rotate" : "--axis");
        double radians = Quantities.parse(angleText, Dimension.ANGLE, angle == null ? "--rotate" : "--angle");
        return Su2.rotation(n[0], n[1], n[2], radians);
    }

    /** Joins words that the shell has parted: a list with spaces after its commas, or with spaces alone. */
    private static String list(String[] words) {
        boolean punctuated = words[0].endsWith(",") || words[0].endsWith(";");
        return String.join(punctuated ? " " : ";", words);
    }
}
