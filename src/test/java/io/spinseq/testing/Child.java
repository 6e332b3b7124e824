package io.spinseq.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test has started, with its output in files. Closing it kills it. */
public final class Child implements AutoCloseable {
    /** Only a hang takes this long, however loaded the machine. */
    private static final int PATIENCE_SECONDS = 60;

    private final Process process;
    private final Path out;
    private final Path err;

    private Child(Process process, Path out, Path err) {
        this.process = process;
        this.out = out;
        this.err = err;
    }

    public static Child start(Path folder, List<String> command) {
        try {
            Path out = Files.createTempFile(folder, "out", ".txt");
            Path err = Files.createTempFile(folder, "err", ".txt");
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
            return new Child(builder.start(), out, err);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the command that runs a class of the tests' class path. JVM options go in at index 1. */
    public static List<String> java(Class<?> main, String... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(args));
        return command;
    }

    /** Waits until something outside this JVM has happened. */
    public static void await(String what, Callable<Boolean> happened) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        try {
            while (!happened.call()) {
                assertThat(deadline - System.nanoTime())
                        .as("waiting for " + what)
                        .isPositive();
                Thread.sleep(10);
            }
        } catch (Exception e) {
            throw new IllegalStateException("waiting for " + what, e);
        }
    }

    /** Waits until the process has printed {@code text} on either stream. */
    public Child awaitOutput(String text) {
        await(text, () -> !process.isAlive() || (out() + err()).contains(text));
        assertThat(out() + err()).contains(text);
        return this;
    }

    /** Waits for the process to end. */
    public CliRun finish() {
        await("the end of " + process, () -> !process.isAlive());
        return new CliRun(process.exitValue(), out(), err());
    }

    /** Sends a signal such as {@code INT}, {@code STOP} or {@code CONT}. */
    public void signal(String name) {
        try (Child kill = start(out.getParent(), List.of("sh", "-c", "kill -s " + name + " " + process.pid()))) {
            assertThat(kill.finish().status()).as(kill.err()).isZero();
        }
    }

    public Process process() {
        return process;
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
