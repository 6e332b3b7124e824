package io.spinseq.internal.transport;

import io.spinseq.internal.wire.Status;

/** Puts a device's status into words. */
public final class Faults {
    private Faults() {}

    /** Returns what a device is doing, as in {@code stopped at segment 3: it was told to stop}. */
    public static String describe(Status status) {
        String played = Long.toUnsignedString(status.getPlayed());
        return switch (status.getState()) {
            case STATE_IDLE -> "idle";
            case STATE_LOADING -> "loading";
            case STATE_RUNNING -> "playing segment " + played;
            case STATE_DONE -> "done after " + played + (status.getPlayed() == 1 ? " segment" : " segments");
            case STATE_FAULT -> "stopped at segment " + played + ": " + cause(status);
            case UNRECOGNIZED -> "in the unknown state " + status.getStateValue();
        };
    }

    private static String cause(Status status) {
        return switch (status.getFault()) {
            case FAULT_ABORTED -> "it was told to stop";
            case FAULT_UNDERRUN -> "underrun, its buffer ran dry";
            case FAULT_HOST_SILENT -> "the host fell silent";
            case FAULT_MAX_PULSE -> "RF would have stayed on past max_pulse";
            case FAULT_TRIGGER_TIMEOUT -> "no trigger came before the timeout";
            case FAULT_BAD_CODE -> "it was sent code that it cannot play";
            case FAULT_PROTOCOL -> "it refused the carrier, or a command that came out of turn";
            case FAULT_NEW_HOST -> "another host connected";
            case FAULT_LATE ->
                "it could not prepare so many short segments in time; lengthen the pulses and delays there,"
                        + " or raise min_segment in the profile";
            case FAULT_HARDWARE -> "its synthesiser or board failed";
            case FAULT_NONE, UNRECOGNIZED -> "fault " + status.getFaultValue();
        };
    }
}
