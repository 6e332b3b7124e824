package io.spinseq.error;

import org.jspecify.annotations.Nullable;

/** A refusal or failure whose message is written for the user. */
public abstract sealed class SpinseqException extends RuntimeException
        permits InvalidInputException, CannotMeetException, DeviceException, CancelledException {
    private static final long serialVersionUID = 1L;

    SpinseqException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** Returns the exit status that the command line gives for this kind of failure. */
    public abstract int exitStatus();
}
