package io.spinseq.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Two pseudo-terminals joined by socat. A test that uses it is tagged "tools". Closing it pulls the cable. */
public record PtyPair(String host, String device, Child socat) implements AutoCloseable {
    public static PtyPair open(Path folder) {
        try {
            Path own = Files.createTempDirectory(folder, "pty");
            Path host = own.resolve("host");
            Path device = own.resolve("device");
            String end = "pty,raw,echo=0,link=";
            Child socat = Child.start(own, List.of("socat", "-d", "-d", "-b", "512", end + host, end + device));
            socat.awaitOutput("starting data transfer loop");
            return new PtyPair(host.toString(), device.toString(), socat);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        socat.close();
    }
}
