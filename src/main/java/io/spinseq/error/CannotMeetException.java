package io.spinseq.error;

/** A well-formed request that cannot be met: no solution, or a limit of the device. */
public final class CannotMeetException extends SpinseqException {
    private static final long serialVersionUID = 1L;

    /** Takes a message that names the cause. */
    public CannotMeetException(String message) {
        super(message, null);
    }

    /** Takes a message that names the cause, and the failure behind it. */
    public CannotMeetException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public int exitStatus() {
        return 3;
    }
}
