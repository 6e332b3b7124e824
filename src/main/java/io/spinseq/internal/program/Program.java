package io.spinseq.internal.program;

import java.util.List;

/**
 * All that a device is told for one run, in integers. RF and every marker are off before and after it.
 *
 * @param hardware what the integers mean
 * @param carrier the carrier's frequency word; 0 where the device does not make the carrier
 * @param maxPulseTicks the longest stretch of RF that the device may allow; 0 for no limit of the host's
 * @param body not copied, so that a long one may be computed as it is read
 */
public record Program(Hardware hardware, long carrier, long maxPulseTicks, List<Instruction> body) {
    /** Returns the ops in the order played, loops unrolled, in constant memory. */
    public Iterable<Op> ops() {
        return () -> new Unroller(body);
    }

    /**
     * Returns how many ticks the run lasts, without unrolling it.
     *
     * @throws ArithmeticException if that overflows 64 bits
     */
    public long ticks() {
        return Extent.of(body, hardware).roundedTicks();
    }

    /** Returns how many segments the run has, without unrolling it. */
    public double segments() {
        return segments(body);
    }

    private static double segments(List<Instruction> body) {
        double count = 0;
        for (Instruction instruction : body) {
            if (instruction instanceof Loop loop) {
                count += (double) loop.count() * segments(loop.body());
            } else if (instruction instanceof Op.Play || instruction instanceof Op.AwaitTrigger) {
                count++;
            }
        }
        return count;
    }

    /** Plays the run into {@code output}, with every trigger coming at once. */
    public void playInto(Output output) {
        Sequencer sequencer = new Sequencer(hardware, output);
        for (Op op : ops()) {
            sequencer.execute(op);
        }
    }
}
