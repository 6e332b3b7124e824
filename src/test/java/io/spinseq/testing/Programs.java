package io.spinseq.testing;

import io.spinseq.internal.program.Dds;
import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import io.spinseq.internal.program.Tick;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Programs for tests of the link and of devices, made without the compiler. */
public final class Programs {
    /** The integers of an AD9959 with a shortest segment of 4 µs. */
    public static final Hardware DDS = new Hardware(new Tick(8, 1_000_000_000), 500, 14, 10, new Dds(4, 32));

    private Programs() {}

    public static Program of(Hardware hardware, Instruction... body) {
        return of(hardware, List.of(body));
    }

    public static Program of(Hardware hardware, List<Instruction> body) {
        return new Program(hardware, 0, 0, body);
    }

    public static Op.Play pulse(long ticks, int step) {
        return new Op.Play(ticks, 0, 1, 0, 0, 0, step);
    }

    public static Op.Play delay(long ticks, int step) {
        return new Op.Play(ticks, 0, 0, 0, 0, 0, step);
    }

    public static Loop loop(long count, Instruction... body) {
        return new Loop(count, List.of(body));
    }

    /** Returns a shaped pulse whose every segment has a new amplitude and phase. It is computed as it is read. */
    public static List<Instruction> shape(Hardware hardware, int segments, long ticks, int step) {
        return new AbstractList<>() {
            @Override
            public Instruction get(int index) {
                long noise = (index + 1) * 0x9E3779B97F4A7C15L;
                long amplitude = hardware.fullScale() - (noise >>> 40) % ((hardware.fullScale() + 1) / 2);
                return new Op.Play(ticks + index % 2, 0, amplitude, hardware.roundToPhaseWord(noise), 0, 0, step);
            }

            @Override
            public int size() {
                return segments;
            }
        };
    }

    /**
     * Returns instructions of every kind but the trigger, with loops up to three deep.
     *
     * @param ticks the segments last from this to about twice as long
     */
    public static List<Instruction> random(
            SplittableRandom random, Hardware hardware, int count, long ticks, int markerLines) {
        return random(random, hardware, count, ticks, markerLines, 3);
    }

    private static List<Instruction> random(
            SplittableRandom random, Hardware hardware, int count, long ticks, int markerLines, int depth) {
        List<Instruction> body = new ArrayList<>();
        while (body.size() < count) {
            long phase = hardware.roundToPhaseWidth(random.nextLong());
            long length = ticks + random.nextLong(ticks);
            int markers = random.nextInt(4) == 0 ? (int) random.nextLong(1L << markerLines) : 0;
            long offset = hardware.dds() == null ? 0 : random.nextLong(-1 << 20, 1 << 20);
            long amplitude = 1 + random.nextLong(hardware.fullScale());
            int step = body.size();
            switch (random.nextInt(12)) {
                case 0 -> body.add(new Op.ShiftFrame(phase));
                case 1 ->
                    body.add(List.of(
                                    new Op.BeginShot(),
                                    new Op.EndShot(),
                                    new Op.ResetSpins(),
                                    new Op.Measure(),
                                    new Op.Acquire(length, 1 + random.nextInt(999), random.nextLong()))
                            .get(random.nextInt(5)));
                case 2 -> {
                    if (depth > 0) {
                        int size = 1 + random.nextInt(4);
                        body.add(new Loop(
                                1 + random.nextInt(3), random(random, hardware, size, ticks, markerLines, depth - 1)));
                    }
                }
                case 3, 4 -> body.add(new Op.Play(length, random.nextLong(1L << 32), 0, 0, 0, markers, step));
                case 5, 6 -> body.addAll(shape(hardware, 3, length, step));
                default -> body.add(new Op.Play(length, 0, amplitude, phase, offset, markers, step));
            }
        }
        return body;
    }
}
