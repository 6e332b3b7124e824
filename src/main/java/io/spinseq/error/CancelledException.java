package io.spinseq.error;

/** The thread was interrupted. Its interrupt flag stays set. */
public final class CancelledException extends SpinseqException {
    private static final long serialVersionUID = 1L;

    /** Takes a message that names the cause. */
    public CancelledException(String message) {
        super(message, null);
    }

    /** Takes a message that names the cause, and the failure behind it. */
    public CancelledException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public int exitStatus() {
        return 130;
    }
}
