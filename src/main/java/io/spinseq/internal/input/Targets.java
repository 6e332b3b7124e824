package io.spinseq.internal.input;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.text.Show;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Su2;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The checks on a target as typed, which files and the command line share. */
public final class Targets {
    /** How far from 1 the length of a typed element of SU(2) may be; three digits always come closer. */
    private static final double NORM_TOLERANCE = 2e-3;

    private static final List<String> GATES =
            List.of("i", "id", "x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "sxdg");
    private static final Map<String, String> LONG_NAMES = Map.of(
            "hadamard",
            "h",
            "identity",
            "i",
            "not",
            "x",
            "sqrtx",
            "sx",
            "√x",
            "sx",
            "s†",
            "sdg",
            "t†",
            "tdg",
            "sx†",
            "sxdg",
            "√x†",
            "sxdg");

    private Targets() {}

    /**
     * Returns the gate of a name in either case.
     *
     * @throws InvalidInputException if there is none, with the nearest name
     */
    public static Gate gate(String name) {
        return Gate.named(name.strip()).orElseThrow(() -> new InvalidInputException(unknownGate(name)));
    }

    /** Returns the message for a name that is no gate's. */
    public static String unknownGate(String name) {
        String meant = LONG_NAMES.get(name.toLowerCase(Locale.ROOT));
        String hint = meant == null ? Nearest.hint(name, GATES, "gates") : "; did you mean '" + meant + "'?";
        return Show.text("unknown gate '" + Mistakes.brief(name) + "'" + hint);
    }

    /** Returns the axis {@code x}, {@code -y}, {@code +Z} and so on, or null for any other text. */
    public static double @Nullable [] namedAxis(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        int sign = name.startsWith("-") || name.startsWith("+") ? 1 : 0;
        int index = name.length() == sign + 1 ? "xyz".indexOf(name.charAt(sign)) : -1;
        if (index < 0) {
            return null;
        }
        double[] axis = new double[3];
        axis[index] = name.startsWith("-") ? -1 : 1;
        return axis;
    }

    /**
     * Returns the axis that an option gives by name or as three numbers.
     *
     * @throws InvalidInputException if it is neither, or is zero
     */
    public static double[] axis(String text, String what) {
        double[] axis = namedAxis(TextFile.plain(text));
        if (axis == null && text.chars().noneMatch(Character::isDigit)) {
            throw new InvalidInputException(Mistakes.about(what, text, "expected x, y, z, -x, -y, -z or nx,ny,nz"));
        }
        try {
            return checkedAxis(axis != null ? axis : Quantities.parseList(text, 3, Dimension.NUMBER, what));
        } catch (BadValue e) {
            throw new InvalidInputException(Mistakes.about(what, text, e.problem()), e);
        }
    }

    /**
     * Returns the element of SU(2) that an option gives as four numbers.
     *
     * @throws InvalidInputException if it does not, or they are far from unit length
     */
    public static Su2 su2(String text, String what) {
        try {
            return normalized(Quantities.parseList(text, 4, Dimension.NUMBER, what));
        } catch (BadValue e) {
            throw new InvalidInputException(Mistakes.about(what, text, e.problem()), e);
        }
    }

    /**
     * Returns {@code axis}.
     *
     * @throws BadValue if it has no direction
     */
    public static double[] checkedAxis(double[] axis) {
        double size = Math.abs(axis[0]) + Math.abs(axis[1]) + Math.abs(axis[2]);
        if (size < Double.MIN_NORMAL) {
            throw new BadValue("a zero axis has no direction");
        } else if (Double.isInfinite(size)) {
            throw new BadValue("its length is not a finite number");
        }
        return axis;
    }

    /**
     * Returns (w, x, y, z) at unit length.
     *
     * @throws BadValue if rounding cannot explain their length
     */
    public static Su2 normalized(double[] wxyz) {
        Su2 typed = new Su2(wxyz[0], wxyz[1], wxyz[2], wxyz[3]);
        if (Math.abs(typed.norm() - 1) > NORM_TOLERANCE) {
            throw new BadValue("its length is " + Show.number(typed.norm())
                    + ", but it must have unit length, to within " + Show.number(NORM_TOLERANCE));
        }
        return typed.normalized();
    }
}
