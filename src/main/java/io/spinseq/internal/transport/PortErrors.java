package io.spinseq.internal.transport;

import io.spinseq.error.DeviceException;
import io.spinseq.internal.text.Show;

/** Says why a port cannot be opened. */
final class PortErrors {
    private static final int EPERM = 1;
    private static final int ENOENT = 2;
    private static final int EIO = 5;
    private static final int ENXIO = 6;
    private static final int EAGAIN = 11;
    private static final int EACCES = 13;
    private static final int EBUSY = 16;
    private static final int ENODEV = 19;
    private static final int ENOTTY = 25;
    private static final int EAGAIN_ON_BSD = 35;

    private static final int WINDOWS_FILE_NOT_FOUND = 2;
    private static final int WINDOWS_PATH_NOT_FOUND = 3;
    private static final int WINDOWS_ACCESS_DENIED = 5;
    private static final int WINDOWS_SHARING_VIOLATION = 32;

    private PortErrors() {}

    /** Explains an error code. Except on Windows, the port's path is known to exist. */
    static DeviceException of(String name, int baud, int code, boolean windows) {
        if (windows) {
            return switch (code) {
                case WINDOWS_FILE_NOT_FOUND, WINDOWS_PATH_NOT_FOUND -> missing(name);
                case WINDOWS_ACCESS_DENIED, WINDOWS_SHARING_VIOLATION -> busy(name);
                default -> other(name, baud, code);
            };
        }
        return switch (code) {
            // The library gives ENOENT for a port that this JVM already holds.
            case ENOENT, EAGAIN, EAGAIN_ON_BSD, EBUSY -> busy(name);
            case EPERM, EACCES -> forbidden(name);
            case ENOTTY -> notAPort(name);
            case EIO, ENXIO, ENODEV -> new DeviceException("port " + Show.text(name) + " has no hardware behind it");
            default -> other(name, baud, code);
        };
    }

    static DeviceException missing(String name) {
        return new DeviceException("port " + Show.text(name) + " does not exist; `spinseq ports` lists those that do");
    }

    static DeviceException forbidden(String name) {
        return new DeviceException("permission denied for port " + Show.text(name)
                + "; join the group that owns it (dialout on Debian and Ubuntu) and log in again");
    }

    static DeviceException notAPort(String name) {
        return new DeviceException(Show.text(name) + " is not a serial port");
    }

    private static DeviceException busy(String name) {
        return new DeviceException("port " + Show.text(name) + " is busy: it is in use by another program");
    }

    private static DeviceException other(String name, int baud, int code) {
        return new DeviceException(
                "cannot open port " + Show.text(name) + " at " + baud + " baud: system error " + code);
    }
}
