package io.spinseq.internal.export;

import io.spinseq.internal.export.waveform.Clip;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Output;
import io.spinseq.internal.program.Played;
import io.spinseq.internal.program.Tick;
import io.spinseq.internal.text.Show;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a clip into Pulseq's blocks. Blocks end on a raster coarser than the events', so the cuts go into the delays and
 * no event moves. Times are in microseconds from the start of the clip.
 */
final class PulseqBlocks {
    /** Scanners want this much of a block before its RF, and the next after it. Both are given where delays allow. */
    private static final long RF_DEAD_TIME = 100;

    private static final long RF_RINGDOWN = 30;
    private static final long ADC_DEAD_TIME = 20;

    /** Something that lies within one block. */
    sealed interface Event {
        long start();

        long end();

        int step();
    }

    /** Pulses that are too close to be parted, with zeros between them. Its phases are in turns. */
    record Rf(long start, long end, int step, PulseqShape magnitude, PulseqShape phase) implements Event {}

    /** A receiver window, with its phase in turns. */
    record Adc(long start, long end, int step, int points, double turns) implements Event {}

    /** A block; one with no event is a delay. */
    record Block(
            long start, long end, @Nullable Rf rf, @Nullable Adc adc) {}

    private final Clip clip;
    private final long raster;
    private final List<Event> events = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private long now;
    private long blockStart;
    private @Nullable Rf rf;
    private @Nullable Adc adc;

    private PulseqBlocks(Clip clip, long raster) {
        this.clip = clip;
        this.raster = raster;
    }

    /** Returns blocks that end on multiples of {@code raster}; the last is lengthened to do so. */
    static List<Block> of(Clip clip, long raster) {
        PulseqBlocks cutter = new PulseqBlocks(clip, raster);
        clip.playInto(cutter.new Listener());
        cutter.cut();
        return cutter.blocks;
    }

    /** Returns a tick's length in microseconds, or 0 if that is not whole. */
    static long microseconds(Tick tick) {
        return 1_000_000 % tick.denominator() == 0 ? 1_000_000 / tick.denominator() * tick.numerator() : 0;
    }

    /** Returns a phase in 2⁻⁶⁴ turns as a fraction of a turn. */
    static double turns(long phase) {
        return Math.scalb((double) (phase >>> 11), -53);
    }

    private void cut() {
        Event last = null;
        for (Event event : events) {
            long latest = floor(event.start());
            if (last == null || last.end() <= latest) {
                closeAt(last == null ? 0 : Math.min(latest, roomAfter(last)));
                closeAt(floor(event.start() - (event instanceof Rf ? RF_DEAD_TIME : ADC_DEAD_TIME)));
            }
            place(event);
            last = event;
        }
        if (last != null) {
            closeAt(Math.min(ceiling(now), roomAfter(last)));
        }
        closeAt(ceiling(now));
    }

    private void place(Event event) {
        if (event instanceof Rf pulse && rf == null) {
            rf = pulse;
        } else if (event instanceof Adc window && adc == null) {
            adc = window;
        } else {
            throw clip.refusal(
                    event.step(),
                    "a Pulseq block holds one pulse and one acquire window, and no block can end just before this;"
                            + " leave a delay of " + Show.seconds((double) raster / 1e6)
                            + " before it, or give --block-raster 1us");
        }
    }

    private void closeAt(long end) {
        if (end > blockStart) {
            blocks.add(new Block(blockStart, end, rf, adc));
            blockStart = end;
            rf = null;
            adc = null;
        }
    }

    private long roomAfter(Event event) {
        return ceiling(event.end() + (event instanceof Rf ? RF_RINGDOWN : ADC_DEAD_TIME));
    }

    private long floor(long time) {
        return Math.floorDiv(time, raster) * raster;
    }

    private long ceiling(long time) {
        return floor(time + raster - 1);
    }

    private final class Listener implements Output {
        private final long tick = microseconds(clip.hardware().tick());
        private Op.@Nullable Acquire opening;
        private long openingFrame;

        @Override
        public void cue(Op op, long frame) {
            if (op instanceof Op.Acquire window) {
                opening = window;
                openingFrame = frame;
            }
        }

        @Override
        public void play(Played segment) {
            if (opening != null) {
                double turns = turns(opening.phase() + openingFrame);
                events.add(new Adc(now, now + opening.ticks() * tick, segment.step(), opening.points(), turns));
                opening = null;
            }
            if (segment.amplitude() != 0) {
                clip.hold(segment, this::extendRf);
            }
            now += segment.ticks() * tick;
        }

        private void extendRf(Played piece) {
            long start = piece.startTick() * tick;
            long length = piece.ticks() * tick;
            Rf before = new Rf(start, start, piece.step(), new PulseqShape(), new PulseqShape());
            if (!events.isEmpty()
                    && events.get(events.size() - 1) instanceof Rf last
                    && ceiling(last.end + RF_RINGDOWN) > floor(start - RF_DEAD_TIME)) {
                before = last;
                events.remove(events.size() - 1);
            }
            before.magnitude.add(0, start - before.end);
            before.phase.add(0, start - before.end);
            before.magnitude.add(
                    (double) piece.amplitude() / (double) clip.hardware().fullScale(), length);
            before.phase.add(turns(piece.phase()), length);
            events.add(new Rf(before.start, start + length, before.step, before.magnitude, before.phase));
        }
    }
}
