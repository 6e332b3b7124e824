package io.spinseq.internal.sequence.qasm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.input.Source;
import io.spinseq.internal.sequence.Step;
import io.spinseq.spin.BlochVector;
import io.spinseq.spin.Su2;
import io.spinseq.testing.Mutations;
import io.spinseq.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QasmTest {
    private static final double DT = 2e-9;

    /** The angles are those of the specification's U(θ, φ, λ), whose matrix is written out here. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id                   |   0 |   0 |   0
            u0(3)                |   0 |   0 |   0
            x                    | 180 |   0 | 180
            y                    | 180 |  90 |  90
            z                    |   0 |   0 | 180
            h                    |  90 |   0 | 180
            s                    |   0 |   0 |  90
            sdg                  |   0 |   0 | -90
            t                    |   0 |   0 |  45
            tdg                  |   0 |   0 | -45
            sx                   |  90 | -90 |  90
            sxdg                 |  90 |  90 | -90
            rx(pi/6)             |  30 | -90 |  90
            ry(pi/6)             |  30 |   0 |   0
            rz(pi/6)             |   0 |   0 |  30
            p(pi/6)              |   0 |   0 |  30
            phase(pi/6)          |   0 |   0 |  30
            u1(pi/6)             |   0 |   0 |  30
            u2(pi/6, pi/9)       |  90 |  30 |  20
            u3(pi/4, pi/6, pi/9) |  45 |  30 |  20
            u(pi/4, pi/6, pi/9)  |  45 |  30 |  20
            U(pi/4, pi/6, pi/9)  |  45 |  30 |  20
            """)
    void shouldGiveEachStandardGateItsMatrix(String gate, double theta, double phi, double lambda) {
        double half = Math.toRadians(theta) / 2;
        double sum = Math.toRadians(phi + lambda) / 2;
        double difference = Math.toRadians(phi - lambda) / 2;
        Su2 matrix = new Su2(
                Math.cos(half) * Math.cos(sum),
                Math.sin(half) * Math.sin(difference),
                -Math.sin(half) * Math.cos(difference),
                -Math.cos(half) * Math.sin(sum));

        assertThat(matrix.infidelity(product(read("qubit q; " + gate + " q;")))).isLessThan(1e-28);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | 1/2                      | 0.5
            3 | 1/2                      | 0
            3 | -7/2                     | -3
            3 | 1.0/2                    | 0.5
            3 | 3/2*0.5                  | 0.5
            2 | -2^2/8                   | -0.5
            2 | 2^3^2/1024               | 0.5
            3 | 2**-1                    | 0.5
            3 | 1-2-(3-5.5)              | 1.5
            3 | τ/π + log(ℇ) - tau/pi    | 1
            2 | sqrt(4)*sin(pi/6)+ln(1)  | 1
            3 | arccos(cos(.25))         | 0.25
            3 | 1_000e-3                 | 1
            3 | 100ns/1us                | 0.1
            """)
    void shouldWorkOutExpressionsAsTheirVersionSays(int version, String expression, double angle) {
        Su2 made = product(read("OPENQASM " + version + ".0; qreg q[1]; rx(" + expression + ") q[0];"));
        assertThat(Su2.rotation(1, 0, 0, angle).infidelity(made)).isLessThan(1e-28);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "OPENQASM 2.0;\r\ninclude \"qelib1.inc\";\r\nqreg q[1];\r\nrx(-pi/2) q[0]; // why\r\nh q;",
                "\ufeffOPENQASM 3;\rinclude 'stdgates.inc';\rqubit[1] q;\rrx(-π/2) q; /* a\nb */ h q[0];",
                "include \u201cstdgates.inc\u201d; RX(\u2212PI\u00a0/\u00a02) $0; H $0;",
                "OPENQASM 2,0; QREG q[1]; rx(-0,5*pi) q; h q;",
                "qubit q; gate turn(a, b) r { gphase(a); rx(a - b) r; } gate both r { turn(0, pi/2) r; h r; } both q;",
                "include \"qelib1.inc\"; gate sxdg a { s a; h a; s a; } qreg q[1]; sxdg q; h q;"
            })
    void shouldReadTheSameCircuitHoweverItIsWritten(String text) {
        Su2 expected = Su2.rotation(1, 0, 1, Math.PI).times(Su2.rotation(1, 0, 0, -Math.PI / 2));
        assertThat(expected.infidelity(product(read(text)))).isLessThan(1e-28);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            delay[100ns] q;                       | 1e-7
            delay[1.5 µs] q;                      | 1.5e-6
            delay[1,5μs] q;                       | 1.5e-6
            delay[3usec];                         | 3e-6
            DELAY[3 US] q;                        | 3e-6
            delay[2*(1ms + 1s)/4] q;              | 0.5005
            delay[50dt] q;                        | 1e-7
            opaque delay(t) r; delay(50) q;       | 1e-7
            """)
    void shouldReadDelays(String statement, double seconds) {
        assertThat(read("qubit q; " + statement))
                .singleElement()
                .satisfies(step -> assertThat(((Step.Delay) step).seconds()).isCloseTo(seconds, within(1e-15)));
    }

    @Test
    void shouldMakeOneStepOfEachStatementThatActs() {
        List<Step> steps = read("""
                qubit q; bit[2] c;
                reset q;
                rx(pi/2) q;
                barrier;
                measure q -> c[0];
                c[1] = measure q;
                bit d = measure q;
                """);

        assertThat(steps)
                .extracting(step -> step.origin().line() + " " + step.getClass().getSimpleName())
                .containsExactly("2 Reset", "3 Gate", "4 Barrier", "5 Measure", "6 Measure", "7 Measure");
        assertThat(((Step.Gate) steps.get(1)).label()).isEqualTo("gate rx(90 deg)");
    }

    @Test
    void shouldNotMergeADefinedGateAcrossItsDelaysAndBarriers() {
        Step.Repeat block = (Step.Repeat) read("gate g a { x a; y a; barrier a; h a; delay[1us] a; } g $0;")
                .get(0);
        assertThat(block.steps())
                .extracting(step -> step.getClass().getSimpleName())
                .containsExactly("Gate", "Barrier", "Gate", "Delay");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            qubit r;                     | 7: 'r' is a second qubit; only circuits of one qubit are supported
            x $1;                        | 3: '$1' is a second qubit; only circuits of one qubit are supported
            cx q, q;                     | 1: 'cx' acts on several qubits; only circuits of one qubit are supported
            gate g a, b { x a; }         | 6: 'g' acts on several qubits; only circuits of one qubit are supported
            if (c == 1) { x q; } else { y q; } | 1: 'if' is not supported; only gates, delay, barrier, reset and measure are
            for int i in {1, 2} { x q; } | 1: 'for' is not supported; only gates, delay, barrier, reset and measure are
            inv @ s q;                   | 1: 'inv' is not supported; only gates, delay, barrier, reset and measure are
            pragma noise 0.1             | 1: pragmas and annotations are not supported; a comment starts with '//'
            include "mine.inc";          | 9: 'mine.inc' cannot be included, only 'stdgates.inc' and 'qelib1.inc'
            OPENQASM 3;                  | 1: the version must be the first statement
            opaque magic a;              | 8: the opaque gate 'magic' has no definition, so it cannot be played
            hh q;                        | 1: unknown gate 'hh'; did you mean 'h'?
            gate flip a { } filp q;      | 17: unknown gate 'filp'; did you mean 'flip'?
            delay[1Ms] q;                | 8: the unit 'Ms' is ambiguous, as M means mega; write ms for milliseconds
            gate g a { g a; }            | 12: unknown gate 'g'
            gate g a { x q; }            | 14: 'q' is not this gate's qubit, which is 'a'
            gate g a { reset a; }        | 12: 'reset' cannot stand in a gate's definition
            gate U a { }                 | 6: 'U' is already defined
            x r;                         | 3: 'r' is not a declared qubit
            x q[1];                      | 3: 'q' has no index 1: its size is 1
            x q, q;                      | 4: 'x' takes one qubit
            x q                          | 3: a ';' is missing after 'q'
            rx q;                        | 1: 'rx' takes 1 parameter, not 0
            u2(0,5, 1) q;                | 1: 'u2' takes 2 parameters, not 3; write decimals with a point
            rx(1,500) q;                 | 4: the comma in '1,500' may mark decimals or thousands; write a point, or nothing
            rx(1/(1/0.0)) q;             | 1: parameter 1 of 'rx' is not a finite number
            rx(2^2) q;                   | 5: in OpenQASM 3 '^' is exclusive or, which is not supported; a power is '**'
            rx(theta) q;                 | 4: 'theta' is not a parameter, a constant or a function
            rx(1us) q;                   | 4: a plain number is needed here, not a duration
            delay[5] q;                  | 7: a delay needs a unit: ns, us, ms, s or dt
            delay[-5ns] q;               | 1: the delay of -5 ns is negative
            measure q -> d;              | 14: 'd' is not a declared bit
            c = 1;                       | 5: only a measurement can be assigned to a bit
            /* open                      | 1: this comment is never closed with '*/'
            """)
    void shouldRefuseAnythingElseWithItsLine(String statement, String message) {
        assertThat(mistakes("qubit q; bit c;\n" + statement + "\nh q;")).containsExactly("c.qasm:2:" + message);
    }

    @Test
    void shouldReportAllMistakesEachWithItsLine() {
        assertThatThrownBy(() -> read("qreg q[2];\nh q[0];\ncx q[0], q[1];")).hasMessage("""
                c.qasm:1:6: 'q' has 2 qubits; only circuits of one qubit are supported
                    qreg q[2];
                         ^
                c.qasm:3:1: 'cx' acts on several qubits; only circuits of one qubit are supported
                    cx q[0], q[1];
                    ^""");
    }

    @Test
    void shouldRefuseACircuitThatDoesNothing() {
        assertThat(mistakes("qubit q;")).containsExactly("c.qasm:1:9: this circuit has nothing to play");
    }

    @Test
    void shouldRefuseDeepExpressionsButNotLongOnes() {
        assertThat(mistakes("rx(" + "(".repeat(100_000) + ") $0;"))
                .containsExactly("c.qasm:1:68: an expression may be nested at most 64 deep");
        assertThat(product(read("rx(0" + "+1-1".repeat(50_000) + ") $0;")).w()).isEqualTo(1);
    }

    @Test
    void shouldRefuseDefinitionsThatNestOrExpandPastTheLimits() {
        assertThat(mistakes(tower(70, "PREVIOUS a;")))
                .containsExactly("c.qasm:65:6: gate definitions may be nested at most 64 deep");
        assertThat(mistakes(tower(60, "PREVIOUS a; PREVIOUS a;")))
                .containsExactly("c.qasm:62:1: gate definitions expand to more than 50000000 tokens");
        assertThat(mistakes(tower(20, "PREVIOUS a; barrier; PREVIOUS a;")))
                .containsExactly("c.qasm:22:1: a circuit may have at most 1000000 steps");
    }

    @ParameterizedTest
    @ValueSource(strings = {"version2.qasm", "version3.qasm"})
    void shouldReadOrRefuseEveryDamagedFile(String seed) throws IOException {
        String clean = Files.readString(Path.of("src/test/resources/fuzz/QasmFuzzer", seed));
        Random random = new Random(1);

        assertThat(QasmFuzzer.reads(clean)).isTrue();
        assertThat(IntStream.range(0, 3000)
                        .filter(i -> QasmFuzzer.reads(Mutations.of(clean, random)))
                        .count())
                .isBetween(30L, 2400L);
    }

    @Tag("samples")
    @ParameterizedTest
    @CsvSource({
        "qpt_v3, 0.5",
        "quantum_phase_exp_3, 0.146447",
        "twolocal_k1, 0.5",
        "rb32_derived, 0",
    })
    void shouldGivePublishedCircuitsTheirChanceOfZero(String name, double chance) {
        Su2 made = product(
                Qasm.read(Samples.file("qasm/" + name + ".qasm"), 1, 0, DT).steps());
        assertThat((1 + made.apply(BlochVector.UP).z()) / 2).isCloseTo(chance, within(5e-7));
    }

    /** Returns gates that are each defined by the one before, one a line, and a call of the last. */
    private static String tower(int height, String body) {
        StringBuilder text = new StringBuilder("gate g0 a { x a; }\n");
        for (int i = 1; i <= height; i++) {
            text.append("gate g" + i + " a { " + body.replace("PREVIOUS", "g" + (i - 1)) + " }\n");
        }
        return text + "g" + height + " $0;";
    }

    static List<Step> read(String text) {
        return Qasm.parse(new Source("c.qasm", text, Path.of("")), 25e3, 10e6, DT)
                .steps();
    }

    private static List<String> mistakes(String text) {
        return catchThrowableOfType(InvalidInputException.class, () -> read(text))
                .getMessage()
                .lines()
                .filter(line -> !line.startsWith(" "))
                .toList();
    }

    private static Su2 product(List<Step> steps) {
        Su2 product = Su2.IDENTITY;
        for (Step step : steps) {
            if (step instanceof Step.Gate gate) {
                product = gate.targets().get(0).gate().times(product);
            }
        }
        return product;
    }
}
