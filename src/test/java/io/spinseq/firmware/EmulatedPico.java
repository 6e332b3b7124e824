package io.spinseq.firmware;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.spinseq.conformance.Rig;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.transport.FrameReader;
import io.spinseq.internal.transport.Line;
import io.spinseq.internal.transport.SerialDevice;
import io.spinseq.internal.wire.HostFrame;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The UF2 image under rp2040js. The line's clock is the board's, and runs only while the host reads. */
final class EmulatedPico implements Rig, Line {
    static final long TICKS_PER_SECOND = 125_000_000;

    private final Process emulator;
    private final PrintWriter commands;
    private final BufferedReader answers;
    private final Path errors;
    private final Pins pins;
    private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
    private final FrameReader<HostFrame> sent = new FrameReader<>(HostFrame.parser());
    private final TreeMap<Long, Runnable> agenda = new TreeMap<>();
    private long tick;
    private long busyTicks;
    private int recordedSession;

    EmulatedPico(Path folder) {
        try {
            Path trace = Files.createTempFile(folder, "trace", ".txt");
            errors = Files.createTempFile(folder, "errors", ".txt");
            emulator = new ProcessBuilder(Built.emulator("--trace", trace.toString()))
                    .redirectError(errors.toFile())
                    .start();
            // A read from its pipe cannot be interrupted, so an emulator that hangs is killed.
            CompletableFuture.delayedExecutor(5, TimeUnit.MINUTES).execute(emulator::destroyForcibly);
            commands = new PrintWriter(emulator.outputWriter(US_ASCII), true);
            answers = emulator.inputReader(US_ASCII);
            assertThat(answer()).isEqualTo("ready");
            pins = new Pins(trace);
            command("run 0");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives one of the commands of emulator/main.js, and returns what the board has sent. */
    byte[] command(String command) {
        commands.println(command);
        String[] words = answer().split(" ", -1);
        tick = Long.parseLong(words[0]);
        busyTicks = Long.parseLong(words[1]);
        return HexFormat.of().parseHex(words[2]);
    }

    private String answer() {
        try {
            String line = answers.readLine();
            if (line == null) {
                throw new AssertionError("the emulator stopped: " + Files.readString(errors));
            }
            return line;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Does something while the host is busy with a run. */
    void after(double seconds, Runnable action) {
        agenda.put(tick + Math.round(seconds * TICKS_PER_SECOND), action);
    }

    Pins pins() {
        return pins;
    }

    long tick() {
        return tick;
    }

    /** Returns the ticks for which the processor has been awake. */
    long busyTicks() {
        return busyTicks;
    }

    @Override
    public Line line() {
        return this;
    }

    @Override
    public List<Played> played() {
        return pins.played();
    }

    @Override
    public String peer() {
        return "the Pico";
    }

    @Override
    public int baud() {
        return SerialDevice.DEFAULT_BAUD;
    }

    @Override
    public double now() {
        return (double) tick / TICKS_PER_SECOND;
    }

    @Override
    public void write(byte[] bytes) {
        for (HostFrame frame : sent.read(bytes)) {
            if (frame.hasStart() && frame.getSession() != recordedSession) {
                recordedSession = frame.getSession();
                pins.forget();
            }
        }
        unsent.writeBytes(bytes);
    }

    @Override
    public byte[] read(double deadline) {
        byte[] received;
        do {
            long until = (long) (deadline * TICKS_PER_SECOND) + 1;
            until = agenda.isEmpty() ? until : Math.min(until, agenda.firstKey());
            received = command("run " + until + " " + HexFormat.of().formatHex(unsent.toByteArray()));
            unsent.reset();
            if (!agenda.isEmpty() && agenda.firstKey() <= tick) {
                agenda.pollFirstEntry().getValue().run();
            }
        } while (received.length == 0 && now() < deadline);
        return received;
    }

    @Override
    public void close() {
        emulator.destroyForcibly().onExit().join();
        pins.close();
    }
}
