package io.spinseq.internal.input;

/** What is wrong with one value. Whoever catches it knows the place, the key and the text, and adds them. */
public final class BadValue extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;

    public BadValue(String problem) {
        super(problem, null, false, false);
        this.problem = problem;
    }

    /** Returns the failure of a value that rests on another, whose mistake has been reported already. */
    public static BadValue reported() {
        return new BadValue("");
    }

    /** Returns the cause in words, which is empty if it has been {@link #reported}. */
    public String problem() {
        return problem;
    }
}
