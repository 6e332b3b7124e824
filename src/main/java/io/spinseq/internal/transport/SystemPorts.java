package io.spinseq.internal.transport;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.spinseq.error.DeviceException;
import io.spinseq.internal.text.Show;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** This computer's serial ports. It is the only class that touches jSerialComm. */
public final class SystemPorts {
    /** A port that the operating system knows, and what it says is plugged in there. */
    public record Entry(String path, String description) {}

    private record Opened(SerialPort port) implements Port {
        @Override
        public boolean open(int baud) {
            port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
            port.setFlowControl(SerialPort.FLOW_CONTROL_DISABLED);
            port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING, 100, 0);
            // DTR stays at the library's default, high: a Pico's USB port is silent without it.
            return port.openPort();
        }

        @Override
        public int errorCode() {
            return port.getLastErrorCode();
        }

        @Override
        public int read(byte[] into) {
            return port.readBytes(into, into.length);
        }

        @Override
        public int write(byte[] bytes, int from) {
            return port.writeBytes(bytes, bytes.length - from, from);
        }

        @Override
        public void close() {
            port.closePort();
        }
    }

    static final boolean WINDOWS = File.separatorChar == '\\';

    private static final String TEMP_FOLDER = "java.io.tmpdir";
    private static boolean loaded;

    private SystemPorts() {}

    /** Lists the ports by path. Pseudo-terminals are not among them. */
    public static List<Entry> list() {
        load();
        return Arrays.stream(SerialPort.getCommPorts())
                .map(port -> new Entry(port.getSystemPortPath(), Show.text(port.getPortDescription())))
                .sorted(Comparator.comparing(Entry::path))
                .toList();
    }

    static Port named(String name) {
        String path = WINDOWS ? name : existingPath(name);
        load();
        try {
            return new Opened(SerialPort.getCommPort(path));
        } catch (SerialPortInvalidPortException e) {
            throw PortErrors.missing(name);
        }
    }

    /** Given a path that is missing, the library would open whatever has the same name in /dev. */
    private static String existingPath(String name) {
        File file = new File(name);
        if (!file.exists() && !name.isEmpty() && !name.contains("/")) {
            file = new File("/dev", name);
        }
        if (!file.exists()) {
            throw isHidden(file) ? PortErrors.forbidden(name) : PortErrors.missing(name);
        }
        if (file.isFile() || file.isDirectory()) {
            throw PortErrors.notAPort(name);
        }
        return file.getAbsolutePath();
    }

    private static boolean isHidden(File file) {
        File folder = file.getAbsoluteFile().getParentFile();
        return folder != null && folder.isDirectory() && !folder.canExecute();
    }

    /** Left alone, the library unpacks its native code where any user may replace it, and loads what it finds there. */
    private static synchronized void load() {
        if (loaded) {
            return;
        }
        String shared = System.getProperty(TEMP_FOLDER);
        try {
            Path own = Files.createTempDirectory("spinseq-");
            try {
                System.setProperty(TEMP_FOLDER, own.toString());
                SerialPort.addShutdownHook(new Thread(Shutdown::windDown, "spinseq-rf-off"));
            } finally {
                System.setProperty(TEMP_FOLDER, shared);
                remove(own);
            }
        } catch (IOException | LinkageError e) {
            throw new DeviceException("cannot load the serial port library through " + shared + ": " + e, e);
        }
        loaded = true;
    }

    /** Removes what it can: Windows keeps hold of a library that is loaded. */
    private static void remove(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }
}
