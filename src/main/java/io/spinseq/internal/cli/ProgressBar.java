package io.spinseq.internal.cli;

import io.spinseq.internal.text.Show;
import io.spinseq.solver.Progress;
import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** A one-line bar that appears once a job has proved slow, and is wiped when the job ends. */
final class ProgressBar implements Progress {
    private static final long PATIENCE_NANOS = 400_000_000;
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int BAR_WIDTH = 30;
    private static final int TASK_WIDTH = 38;

    private final PrintWriter err;
    private final BooleanSupplier terminal;
    private final LongSupplier clock;
    private final Set<String> running = new HashSet<>();
    private long nextDraw;
    private int drawn;

    ProgressBar(PrintWriter err, BooleanSupplier terminal, LongSupplier nanoClock) {
        this.err = err;
        this.terminal = terminal;
        clock = nanoClock;
    }

    /** Returns a bar that draws on {@code err}, if this process's standard error is a terminal. */
    static ProgressBar on(PrintWriter err) {
        return new ProgressBar(err, ProgressBar::errorIsTerminal, System::nanoTime);
    }

    @Override
    public synchronized void report(String task, long done, long total) {
        long now = clock.getAsLong();
        if (done >= total) {
            running.remove(task);
            wipe();
            return;
        }
        if (running.isEmpty()) {
            nextDraw = now + PATIENCE_NANOS;
        }
        running.add(task);
        if (now - nextDraw >= 0) {
            nextDraw = now + REDRAW_NANOS;
            if (terminal.getAsBoolean()) {
                draw(Show.text(task), Math.max(0, (double) done / (double) total));
            }
        }
    }

    /** Clears the line, for a job that ends early or has something to print. */
    synchronized void wipe() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }

    private void draw(String task, double fraction) {
        int filled = (int) (fraction * BAR_WIDTH);
        String line = task.substring(0, Math.min(task.length(), TASK_WIDTH)) + " [" + "#".repeat(filled)
                + "-".repeat(BAR_WIDTH - filled) + "] " + (int) (100 * fraction) + " %";
        err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
        err.flush();
        drawn = line.length();
    }

    private static boolean errorIsTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) {
            return false;
        }
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException | UnsupportedOperationException e) {
            return consoleIsTerminal();
        }
    }

    /** The nearest that Java itself can tell: whether standard input and output are a terminal. */
    @SuppressWarnings("SystemConsoleNull") // Null before Java 22; isTerminal answers from then on.
    private static boolean consoleIsTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }
}
