package io.spinseq.internal.sequence.qasm;

import io.spinseq.internal.sequence.qasm.Operation.Rotation;
import io.spinseq.spin.Gate;
import io.spinseq.spin.Su2;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The one-qubit gates of {@code stdgates.inc} and of Qiskit's {@code qelib1.inc}, up to a global phase. */
final class StandardGates {
    private static final Rotation ABOUT_Z = new Rotation(1, a -> Su2.rotationZ(a[0]));
    private static final Rotation GENERAL = new Rotation(3, a -> Su2.u(a[0], a[1], a[2]));
    private static final Map<String, Rotation> WITH_ANGLES = Map.of(
            "rx", new Rotation(1, a -> Su2.rotation(1, 0, 0, a[0])),
            "ry", new Rotation(1, a -> Su2.rotation(0, 1, 0, a[0])),
            "rz", ABOUT_Z,
            "p", ABOUT_Z,
            "phase", ABOUT_Z,
            "u0", new Rotation(1, a -> Su2.IDENTITY),
            "u1", ABOUT_Z,
            "u2", new Rotation(2, a -> Su2.u(Math.PI / 2, a[0], a[1])),
            "u3", GENERAL,
            "u", GENERAL);

    private static final String IN_BOTH_LIBRARIES = "id x y z h s sdg t tdg rx ry rz u1 u2 u3";
    private static final Set<String> ON_SEVERAL_QUBITS = words("cx cnot cy cz ch cp cphase crx cry crz cu cu1 cu3 csx"
            + " swap iswap ecr rxx ryy rzz rzx ccx cswap rccx rc3x c3x c3sqrtx c4x");

    private StandardGates() {}

    /** Returns the gate of a name in lower case, if there is one. */
    static @Nullable Rotation named(String name) {
        return Gate.named(name).map(gate -> new Rotation(0, none -> gate.su2())).orElse(WITH_ANGLES.get(name));
    }

    /**
     * Returns the names that including a library reserves, or null for a library that is not known. Qiskit's additions
     * to {@code qelib1.inc} are not among them, as files written for the original define those themselves.
     */
    static @Nullable Set<String> reservedBy(String library) {
        return switch (library) {
            case "qelib1.inc" -> words(IN_BOTH_LIBRARIES);
            case "stdgates.inc" -> words(IN_BOTH_LIBRARIES + " p phase sx");
            default -> null;
        };
    }

    static List<String> names() {
        return List.of((IN_BOTH_LIBRARIES + " sx sxdg p phase u u0").split(" ", -1));
    }

    static boolean actsOnSeveralQubits(String name) {
        return ON_SEVERAL_QUBITS.contains(name);
    }

    static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
