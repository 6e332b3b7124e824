package io.spinseq.error;

/** Bad input: a mistake in a file, an option or an argument. */
public final class InvalidInputException extends SpinseqException {
    private static final long serialVersionUID = 1L;

    /** Takes a message that names the cause. */
    public InvalidInputException(String message) {
        super(message, null);
    }

    /** Takes a message that names the cause, and the failure behind it. */
    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public int exitStatus() {
        return 2;
    }
}
