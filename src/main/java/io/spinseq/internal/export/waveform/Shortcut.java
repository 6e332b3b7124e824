package io.spinseq.internal.export.waveform;

import io.spinseq.internal.program.Extent;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * What a device remembers of some instructions. Each part is a sum that wraps, so a loop's is its body's times its count.
 *
 * @param fraction the parts of ticks that it carries over
 * @param offsetTicks the sum of offset words over the ticks, from which the accumulator's lead follows
 * @param frame the shift of the frame
 */
record Shortcut(long fraction, long offsetTicks, long frame) {
    /** Returns a program that plays one step exactly as {@code shot} does, with the other steps' loops cut short. */
    static Program to(int step, Program shot) {
        List<Instruction> body = new ArrayList<>();
        for (Instruction instruction : shot.body()) {
            if (instruction instanceof Loop loop && !plays(loop, step)) {
                Shortcut left = of(loop);
                body.add(new Op.Play(1, 0, 0, 0, left.offsetTicks, 0, Op.NO_STEP));
                body.add(new Op.Play(1, left.fraction & (Extent.ONE - 1), 0, 0, 0, 0, Op.NO_STEP));
                body.add(new Op.ShiftFrame(left.frame));
            } else {
                body.add(instruction);
            }
        }
        return new Program(shot.hardware(), shot.carrier(), shot.maxPulseTicks(), body);
    }

    /** Returns the shift of the frame with which a step starts. */
    static long frameAt(int step, Program shot) {
        return shot.body().stream()
                .takeWhile(instruction -> !plays(instruction, step))
                .mapToLong(instruction -> of(instruction).frame)
                .sum();
    }

    private static boolean plays(Instruction instruction, int step) {
        if (instruction instanceof Loop loop) {
            return loop.body().stream().anyMatch(inner -> plays(inner, step));
        }
        return (instruction instanceof Op.Play play && play.step() == step)
                || (instruction instanceof Op.AwaitTrigger wait && wait.step() == step);
    }

    private static Shortcut of(Instruction instruction) {
        if (instruction instanceof Op.Play play) {
            return new Shortcut(play.fraction(), play.offset() * play.ticks(), 0);
        }
        Shortcut sum = new Shortcut(0, 0, instruction instanceof Op.ShiftFrame shift ? shift.phase() : 0);
        if (instruction instanceof Loop loop) {
            for (Instruction inner : loop.body()) {
                sum = sum.plus(of(inner), loop.count());
            }
        }
        return sum;
    }

    private Shortcut plus(Shortcut other, long times) {
        return new Shortcut(
                fraction + other.fraction * times,
                offsetTicks + other.offsetTicks * times,
                frame + other.frame * times);
    }
}
