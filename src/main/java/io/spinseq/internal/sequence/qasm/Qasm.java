package io.spinseq.internal.sequence.qasm;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Origin;
import io.spinseq.internal.input.Source;
import io.spinseq.internal.sample.Sample;
import io.spinseq.internal.sequence.Sequence;
import io.spinseq.internal.sequence.Step;
import io.spinseq.spin.Spin;
import java.nio.file.Path;
import java.util.List;

/** Reads one-qubit OpenQASM 2 and 3. What it does not implement it refuses. */
public final class Qasm {
    static final long MAX_BYTES = 32L << 20;
    static final int MAX_STEPS = 1_000_000;

    /** The deepest nesting of an expression, and of gates defined by other gates. */
    static final int MAX_DEPTH = 64;

    /** How many tokens of gate definitions may be worked through for all of a file's calls together. */
    static final long MAX_EXPANSION = 50_000_000;

    private Qasm() {}

    /**
     * Reads a circuit as a sequence of one resonant spin.
     *
     * @param rabiHz the nutation rate at amplitude 1
     * @param dtSeconds the length of the unit {@code dt}; if it is not positive, that unit is refused
     * @throws InvalidInputException with all the file's mistakes
     */
    public static Sequence read(Path file, double rabiHz, double carrierHz, double dtSeconds) {
        return parse(Source.read(file, MAX_BYTES), rabiHz, carrierHz, dtSeconds);
    }

    /** As {@link #read}, from text. */
    public static Sequence parse(Source source, double rabiHz, double carrierHz, double dtSeconds) {
        List<Step> steps = new Statements(new Tokens(source), dtSeconds).read();
        Origin top = new Origin(source.name(), 1, 1);
        List<Spin> spins = List.of(Expansion.SPIN);
        return new Sequence(
                source.stem(),
                List.of(),
                new Sequence.Drive(top, carrierHz, rabiHz),
                spins,
                Sample.of(rabiHz, spins),
                new Sequence.Scans(top, 1, 0),
                false,
                steps);
    }
}
