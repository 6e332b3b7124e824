package io.spinseq.error;

/** A failure of the device or of the link to it. */
public final class DeviceException extends SpinseqException {
    private static final long serialVersionUID = 1L;

    /** Takes a message that names the cause. */
    public DeviceException(String message) {
        super(message, null);
    }

    /** Takes a message that names the cause, and the failure behind it. */
    public DeviceException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public int exitStatus() {
        return 4;
    }
}
