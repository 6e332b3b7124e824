package io.spinseq.internal.sequence.qasm;

import io.spinseq.internal.sequence.qasm.Token.Kind;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The one qubit of a circuit, and the bits that it may be measured into. */
final class Registers {
    private static final Pattern PHYSICAL = Pattern.compile("\\$\\d+");

    private final Tokens tokens;

    /** The size of each register. Those that were refused are here too, so that each use is not refused again. */
    private final Map<String, Long> qubits = new LinkedHashMap<>();

    private final Map<String, Long> bits = new HashMap<>();

    Registers(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Reads what follows {@code qreg}, {@code creg}, {@code qubit} or {@code bit}, and returns the register's size. */
    long declare(Token keyword) {
        boolean sizeLast = keyword.is("qreg") || keyword.is("creg");
        long size = sizeLast ? 1 : bracketed(1);
        Token name = tokens.expect(Kind.NAME, "a name");
        size = sizeLast ? bracketed(1) : size;
        if (qubits.containsKey(name.text()) || bits.containsKey(name.text())) {
            throw new Refusal(name, name.shown() + " is already declared");
        } else if (size == 0) {
            throw new Refusal(name, name.shown() + " has a size of 0");
        } else if (keyword.is("qreg") || keyword.is("qubit")) {
            addQubits(name, size);
        } else {
            bits.put(name.text(), size);
        }
        return size;
    }

    boolean isBits(Token name) {
        return bits.containsKey(name.text());
    }

    /** Reads a mention of the qubit. */
    void qubit() {
        Token name = tokens.expect(Kind.NAME, "a qubit");
        if (!qubits.containsKey(name.text()) && PHYSICAL.matcher(name.text()).matches()) {
            addQubits(name, 1);
        }
        Long size = qubits.get(name.text());
        if (size == null) {
            throw new Refusal(name, name.shown() + " is not a declared qubit");
        }
        index(name, size);
    }

    /** Reads the index, if any, after the name of the bit that takes a measurement. */
    void bit(Token name) {
        Long size = bits.get(name.text());
        if (size == null) {
            throw new Refusal(name, name.shown() + " is not a declared bit");
        } else if (size > 1
                && !tokens.peek().is("[")
                && qubits.values().stream().allMatch(n -> n == 1)) {
            throw new Refusal(name, name.shown() + " has " + size + " bits; say which one takes the measurement");
        }
        index(name, size);
    }

    private void addQubits(Token name, long size) {
        qubits.put(name.text(), size);
        if (qubits.size() > 1) {
            throw new Refusal(name, name.shown() + " is a second qubit; only circuits of one qubit are supported");
        } else if (size > 1) {
            throw new Refusal(
                    name, name.shown() + " has " + size + " qubits; only circuits of one qubit are supported");
        }
    }

    private void index(Token name, long size) {
        long index = bracketed(0);
        if (index >= size) {
            throw new Refusal(name, name.shown() + " has no index " + index + ": its size is " + size);
        }
    }

    private long bracketed(long absent) {
        if (!tokens.accept("[")) {
            return absent;
        }
        String digits = tokens.peek().text();
        if (tokens.peek().kind() != Kind.NUMBER
                || digits.length() > 18
                || !digits.chars().allMatch(Character::isDigit)) {
            throw tokens.expected("a whole number");
        }
        tokens.next();
        tokens.expect("]");
        return Long.parseLong(digits);
    }
}
