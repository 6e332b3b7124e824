package io.spinseq.internal.compiler;

import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import java.util.List;

/**
 * The unbroken stretches of RF in some instructions, in ticks.
 *
 * @param leading the stretch that they begin with
 * @param trailing the one that they end with
 * @param longest the longest anywhere
 * @param step the top-level step in which the longest ends
 * @param unbroken there is no gap at all
 */
record Stretch(long leading, long trailing, long longest, int step, boolean unbroken) {
    private static final Stretch NOTHING = new Stretch(0, 0, 0, Op.NO_STEP, true);
    private static final Stretch GAP = new Stretch(0, 0, 0, Op.NO_STEP, false);

    static Stretch of(List<Instruction> body) {
        Stretch all = NOTHING;
        for (Instruction instruction : body) {
            all = all.then(of(instruction));
        }
        return all;
    }

    private static Stretch of(Instruction instruction) {
        if (instruction instanceof Op.Play play) {
            return play.amplitude() == 0 ? GAP : solid(play.ticks(), play.step());
        } else if (instruction instanceof Loop loop) {
            Stretch pass = of(loop.body());
            return pass.unbroken
                    ? solid(pass.longest * loop.count(), pass.step)
                    : loop.count() > 1 ? pass.then(pass) : pass;
        }
        return instruction instanceof Op.AwaitTrigger ? GAP : NOTHING;
    }

    private static Stretch solid(long ticks, int step) {
        return new Stretch(ticks, ticks, ticks, step, true);
    }

    private Stretch then(Stretch next) {
        long joined = trailing + next.leading;
        long most = Math.max(Math.max(longest, next.longest), joined);
        return new Stretch(
                unbroken ? joined : leading,
                next.unbroken ? joined : next.trailing,
                most,
                most == longest ? step : next.step,
                unbroken && next.unbroken);
    }
}
