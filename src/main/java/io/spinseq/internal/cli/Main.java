package io.spinseq.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The command line's entry point. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        Thread worker = Thread.currentThread();
        CountDownLatch finished = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> windDown(worker, finished)));
        int status;
        try {
            status = Cli.execute(writer(FileDescriptor.out), writer(FileDescriptor.err), args);
        } finally {
            finished.countDown();
        }
        System.exit(status);
    }

    /** On Ctrl-C, lets the command switch RF off and finish its files before the JVM halts. */
    private static void windDown(Thread worker, CountDownLatch finished) {
        try {
            if (finished.getCount() > 0) {
                worker.interrupt();
                if (!finished.await(5, TimeUnit.SECONDS)) {
                    writer(FileDescriptor.err).println("interrupted");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), true);
    }
}
