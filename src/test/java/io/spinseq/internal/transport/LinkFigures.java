package io.spinseq.internal.transport;

import static io.spinseq.testing.Programs.DDS;
import static io.spinseq.testing.Programs.delay;
import static io.spinseq.testing.Programs.loop;

import io.spinseq.internal.program.Op;
import io.spinseq.internal.simulator.VirtualLine;
import io.spinseq.internal.wire.HostFrame;
import io.spinseq.testing.Noise;
import io.spinseq.testing.Programs;
import io.spinseq.testing.TappedLine;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** Prints the link's figures on a virtual 921,600-baud line with 4 ms of latency each way. They hold on any machine. */
public final class LinkFigures {
    /** The shares of the time from {@code begin} to the start of a run in which the line carries frames, and code. */
    record Use(double busy, double code) {}

    private static final int SEGMENTS = 10_000_000;

    private LinkFigures() {}

    public static void main(String[] args) {
        Use use = upload(0);
        print("upload of 128 kB: line busy %.1f %%, with code %.1f %%", 100 * use.busy(), 100 * use.code());

        print(
                "with 1 byte in 1000 damaged each way: code %.1f %%",
                100 * upload(1e-3).code());

        Device looping = Devices.connect(Devices.sized(4096, 2048), played -> {}, Devices.BAUD);
        looping.play(Programs.of(DDS, loop(1_000_000, new Op.Play(3307, 0, 1023, 0, 243_503, 0, 0), delay(625, 0))));
        print("a million passes, 31 s: %d bytes", looping.stats().bytes());

        AtomicLong played = new AtomicLong();
        Device device = Devices.connect(Devices.sized(128 * 1024, 2048), any -> played.incrementAndGet(), Devices.BAUD);
        device.play(Programs.of(DDS, Programs.shape(DDS, SEGMENTS, 8000, 0)));
        print(
                "%d segments streamed at %.2f bytes each, in a heap of %d MB",
                played.get(),
                (double) device.stats().bytes() / SEGMENTS,
                Runtime.getRuntime().maxMemory() >> 20);
    }

    static Use upload(double damage) {
        Noise outbound = new Noise(1, damage);
        int segments = 26_000;
        VirtualLine line = Devices.line(Devices.timed(Devices.sized(128 * 1024, 2048), played -> {}), Devices.BAUD);
        double[] startSent = {0};
        Device device = Connection.open(new TappedLine(
                line,
                bytes -> {
                    startSent[0] = startsRun(bytes) ? line.now() : startSent[0];
                    return outbound.damage(bytes);
                },
                new Noise(2, damage)::damage,
                1));
        double from = line.now();
        device.play(Programs.of(DDS, Programs.shape(DDS, segments, 500, 0)));
        double capacity = (startSent[0] - from) / Line.seconds(1, Devices.BAUD);
        return new Use((double) device.stats().bytes() / capacity, 5 * segments / capacity);
    }

    private static boolean startsRun(byte[] bytes) {
        return new FrameReader<>(HostFrame.parser()).read(bytes).get(0).hasStart();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
