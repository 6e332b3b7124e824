package io.spinseq.internal.sequence.qasm;

import io.spinseq.internal.input.Nearest;
import io.spinseq.internal.sequence.Step;
import io.spinseq.internal.sequence.qasm.Operation.Call;
import io.spinseq.internal.sequence.qasm.Operation.Defined;
import io.spinseq.internal.sequence.qasm.Token.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads a circuit's statements into steps. */
final class Statements {
    private static final Set<String> KEYWORDS =
            StandardGates.words("openqasm include qreg qubit creg bit gate opaque reset measure barrier delay gphase");
    private static final Set<String> UNSUPPORTED = StandardGates.words("if else for while switch break continue end"
            + " return def extern box cal defcal defcalgrammar let const input output int uint float angle bool"
            + " complex array duration stretch inv pow ctrl negctrl pragma nop");

    private static final int MAX_SUGGESTED = 100;

    private final Tokens tokens;
    private final double dtSeconds;
    private final Registers registers;
    private final Map<String, Operation> defined = new HashMap<>();
    private final Set<String> reserved = new HashSet<>(Set.of("U"));
    private final List<Step> steps = new ArrayList<>();
    private int version;
    private long stepCount;
    private long expansion;

    Statements(Tokens tokens, double dtSeconds) {
        this.tokens = tokens;
        this.dtSeconds = dtSeconds;
        registers = new Registers(tokens);
    }

    List<Step> read() {
        while (!tokens.atEnd()) {
            tokens.attempt(this::statement);
        }
        tokens.throwMistakes();
        if (steps.isEmpty()) {
            tokens.giveUp(tokens.peek().origin(), "this circuit has nothing to play");
        }
        return List.copyOf(steps);
    }

    private void statement() {
        if (tokens.accept(";")) {
            return;
        } else if (tokens.peek().is("#")
                || tokens.peek().is("@")
                || tokens.peek().is("pragma")) {
            refuseLine();
            return;
        }
        Token first = tokens.expect(Kind.NAME, "a statement");
        switch (defined.containsKey(first.text()) ? "" : first.lowerCase()) {
            case "openqasm" -> version(first);
            case "include" -> include();
            case "qreg", "qubit", "creg" -> registers.declare(first);
            case "bit" -> {
                if (registers.declare(first) == 1 && tokens.accept("=")) {
                    assignment();
                }
            }
            case "gate" -> {
                definition();
                return;
            }
            case "opaque" -> opaque();
            case "reset" -> {
                registers.qubit();
                add(new Step.Reset(first.origin(), 0));
            }
            case "measure" -> {
                measure(first);
                if (tokens.accept("->")) {
                    registers.bit(tokens.expect(Kind.NAME, "a bit"));
                }
            }
            default -> {
                if (registers.isBits(first)
                        && (tokens.peek().is("=") || tokens.peek().is("["))) {
                    registers.bit(first);
                    tokens.expect("=");
                    assignment();
                } else {
                    call(first, expressions(Map.of()), registers::qubit).ifPresent(this::play);
                }
            }
        }
        tokens.endStatement();
    }

    /** Pragmas and annotations end with their line, not with a semicolon. */
    private void refuseLine() {
        Token first = tokens.peek();
        tokens.note(new Refusal(first, "pragmas and annotations are not supported; a comment starts with '//'"));
        while (!tokens.atEnd()
                && tokens.peek().origin().line() == first.origin().line()) {
            tokens.next();
        }
    }

    private void version(Token keyword) {
        if (tokens.count() > 1) {
            throw new Refusal(keyword, "the version must be the first statement");
        } else if (tokens.peek().kind() == Kind.NUMBER && !tokens.peek().text().contains(".")) {
            tokens.widenOverDecimalComma();
        }
        Token number = tokens.expect(Kind.NUMBER, "a version");
        if (!number.text().matches("[23](\\.\\d+)?")) {
            throw new Refusal(number, "version " + number.shown() + " is not supported, only 2 and 3");
        }
        version = number.text().charAt(0) - '0';
    }

    private void include() {
        Token file = tokens.expect(Kind.STRING, "a file name in quotes");
        Set<String> names = StandardGates.reservedBy(file.lowerCase());
        if (names == null) {
            throw new Refusal(file, file.shown() + " cannot be included, only 'stdgates.inc' and 'qelib1.inc'");
        } else if (version == 0 && file.lowerCase().equals("qelib1.inc")) {
            version = 2;
        }
        reserved.addAll(names);
    }

    private void assignment() {
        if (!tokens.peek().is("measure")) {
            throw new Refusal(tokens.peek(), "only a measurement can be assigned to a bit");
        }
        measure(tokens.next());
    }

    private void measure(Token keyword) {
        registers.qubit();
        add(new Step.Measure(keyword.origin(), 0));
    }

    /** Qiskit writes version 2's delays as calls of {@code opaque delay(t) q}, with t in dt. */
    private void opaque() {
        Token name = tokens.expect(Kind.NAME, "a name");
        if (!name.is("delay")) {
            throw new Refusal(name, "the opaque gate " + name.shown() + " has no definition, so it cannot be played");
        }
        tokens.expect("(");
        tokens.expect(Kind.NAME, "a parameter");
        tokens.expect(")");
        tokens.expect(Kind.NAME, "a qubit");
        defined.put("delay", new Operation.Delay(dtSeconds));
    }

    private void definition() {
        Token name = tokens.expect(Kind.NAME, "a name");
        if (defined.containsKey(name.text()) || reserved.contains(name.text()) || KEYWORDS.contains(name.text())) {
            throw new Refusal(name, name.shown() + " is already defined");
        }
        Map<String, Integer> parameters = parameters();
        Token qubit = tokens.expect(Kind.NAME, "a qubit");
        if (tokens.peek().is(",")) {
            throw severalQubits(name);
        }
        tokens.expect("{");
        long start = tokens.count();
        List<Call> body = new ArrayList<>();
        while (!tokens.atEnd() && !tokens.peek().is("}")) {
            tokens.attempt(() -> {
                Token first = tokens.expect(Kind.NAME, "a gate");
                call(first, expressions(parameters), () -> argument(qubit)).ifPresent(body::add);
                tokens.endStatement();
            });
        }
        tokens.expect("}");
        int depth = 1;
        long cost = tokens.count() - start;
        for (Call call : body) {
            if (call.operation() instanceof Defined inner) {
                depth = Math.max(depth, inner.depth() + 1);
                cost = Math.min(cost + inner.cost(), Qasm.MAX_EXPANSION + 1);
            }
        }
        if (depth > Qasm.MAX_DEPTH) {
            tokens.giveUp(name.origin(), "gate definitions may be nested at most " + Qasm.MAX_DEPTH + " deep");
        }
        defined.put(name.text(), new Defined(parameters.size(), body, depth, cost));
    }

    private Map<String, Integer> parameters() {
        Map<String, Integer> places = new HashMap<>();
        if (tokens.accept("(") && !tokens.accept(")")) {
            do {
                Token name = tokens.expect(Kind.NAME, "a parameter");
                if (places.putIfAbsent(name.text(), places.size()) != null) {
                    throw new Refusal(name, "the parameter " + name.shown() + " is named twice");
                }
            } while (tokens.accept(","));
            tokens.expect(")");
        }
        return places;
    }

    private void argument(Token qubit) {
        Token name = tokens.expect(Kind.NAME, "a qubit");
        if (!name.text().equals(qubit.text())) {
            throw new Refusal(name, name.shown() + " is not this gate's qubit, which is " + qubit.shown());
        }
    }

    /** Reads what follows {@code name}; {@code qubit} reads one operand. A global phase gives no call. */
    private Optional<Call> call(Token name, Expressions expressions, Runnable qubit) {
        Operation operation = defined.get(name.text());
        if (operation == null && name.is("gphase")) {
            arguments(name, 1, expressions);
            anyQubits(qubit);
            return Optional.empty();
        } else if (operation == null && name.is("barrier")) {
            anyQubits(qubit);
            return Optional.of(new Call(name, new Operation.Barrier(), List.of()));
        } else if (name.is("delay") && tokens.accept("[")) {
            Expression length = expressions.duration();
            tokens.expect("]");
            anyQubits(qubit);
            return Optional.of(new Call(name, new Operation.Delay(1), List.of(length)));
        }
        operation = operation == null ? inOtherCase(name) : operation;
        int count = 1;
        if (operation instanceof Operation.Rotation rotation) {
            count = rotation.parameters();
        } else if (operation instanceof Defined gate) {
            count = gate.parameters();
        } else {
            operation = new Operation.Delay(expressions.dt(name));
        }
        List<Expression> arguments = arguments(name, count, expressions);
        qubit.run();
        if (tokens.peek().is(",")) {
            throw new Refusal(tokens.peek(), name.shown() + " takes one qubit");
        }
        return Optional.of(new Call(name, operation, arguments));
    }

    /** Looks up a name that the file has not defined in just this spelling. */
    private Operation inOtherCase(Token name) {
        String lowerCase = name.lowerCase();
        Operation own = name.text().equals("U") ? null : defined.get(lowerCase);
        Operation operation = own == null ? StandardGates.named(lowerCase) : own;
        if (operation != null) {
            return operation;
        } else if (StandardGates.actsOnSeveralQubits(lowerCase)) {
            throw severalQubits(name);
        } else if (UNSUPPORTED.contains(lowerCase)) {
            throw new Refusal(
                    name, name.shown() + " is not supported; only gates, delay, barrier, reset and measure are");
        } else if (name.is("delay")) {
            throw new Refusal(name, "write a delay as 'delay[100ns] q;', or first declare 'opaque delay(t) q;'");
        } else if (KEYWORDS.contains(lowerCase)) {
            throw new Refusal(name, name.shown() + " cannot stand in a gate's definition");
        } else if (tokens.peek().is("=")) {
            throw new Refusal(name, name.shown() + " is not a declared bit");
        }
        List<String> known = new ArrayList<>(StandardGates.names());
        defined.keySet().stream().limit(MAX_SUGGESTED).forEach(known::add);
        String nearest = Nearest.among(name.text(), known);
        throw new Refusal(
                name, "unknown gate " + name.shown() + (nearest == null ? "" : "; did you mean '" + nearest + "'?"));
    }

    private List<Expression> arguments(Token name, int count, Expressions expressions) {
        List<Expression> arguments = new ArrayList<>();
        if (tokens.accept("(") && !tokens.accept(")")) {
            do {
                arguments.add(expressions.number(count == 1));
            } while (tokens.accept(","));
            tokens.expect(")");
        }
        if (arguments.size() != count) {
            throw new Refusal(
                    name,
                    name.shown() + " takes " + count + (count == 1 ? " parameter" : " parameters") + ", not "
                            + arguments.size()
                            + (count > 1 && arguments.size() > count ? "; write decimals with a point" : ""));
        }
        return arguments;
    }

    private void anyQubits(Runnable qubit) {
        if (tokens.peek().kind() == Kind.NAME) {
            do {
                qubit.run();
            } while (tokens.accept(","));
        }
    }

    private void play(Call call) {
        if (call.operation() instanceof Defined gate) {
            expansion += gate.cost();
            if (expansion > Qasm.MAX_EXPANSION) {
                tokens.giveUp(
                        call.name().origin(), "gate definitions expand to more than " + Qasm.MAX_EXPANSION + " tokens");
            }
        }
        add(Expansion.of(call));
    }

    private void add(Step step) {
        stepCount += step instanceof Step.Repeat block ? block.steps().size() : 1;
        if (stepCount > Qasm.MAX_STEPS) {
            tokens.giveUp(step.origin(), "a circuit may have at most " + Qasm.MAX_STEPS + " steps");
        }
        steps.add(step);
    }

    private Expressions expressions(Map<String, Integer> parameters) {
        return new Expressions(tokens, version != 2, dtSeconds, parameters);
    }

    private static Refusal severalQubits(Token name) {
        return new Refusal(name, name.shown() + " acts on several qubits; only circuits of one qubit are supported");
    }
}
