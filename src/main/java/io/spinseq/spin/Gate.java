package io.spinseq.spin;

import java.util.Optional;

/** OpenQASM's standard one-qubit gates. Each is the rotation {@code exp(−iθ n·σ/2)}, which fixes its sign. */
public enum Gate {
    /** The identity. */
    I(0, 0, 1, 0),
    /** 180° about x. */
    X(1, 0, 0, 180),
    /** 180° about y. */
    Y(0, 1, 0, 180),
    /** 180° about z. */
    Z(0, 0, 1, 180),
    /** Hadamard: 180° about x + z. */
    H(1, 0, 1, 180),
    /** 90° about z. */
    S(0, 0, 1, 90),
    /** −90° about z. */
    SDG(0, 0, 1, -90),
    /** 45° about z. */
    T(0, 0, 1, 45),
    /** −45° about z. */
    TDG(0, 0, 1, -45),
    /** 90° about x. */
    SX(1, 0, 0, 90),
    /** −90° about x. */
    SXDG(1, 0, 0, -90);

    @SuppressWarnings("ImmutableEnumChecker") // A record of doubles.
    private final Su2 su2;

    Gate(double nx, double ny, double nz, double degrees) {
        su2 = Su2.rotation(nx, ny, nz, Math.toRadians(degrees));
    }

    /** Returns the gate of this name, in either case; {@code id} is the identity. */
    public static Optional<Gate> named(String name) {
        for (Gate gate : values()) {
            if (gate.name().equalsIgnoreCase(name)) {
                return Optional.of(gate);
            }
        }
        return name.equalsIgnoreCase("id") ? Optional.of(I) : Optional.empty();
    }

    /** Returns the gate's element of SU(2). */
    public Su2 su2() {
        return su2;
    }
}
