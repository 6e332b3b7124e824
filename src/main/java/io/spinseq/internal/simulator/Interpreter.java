package io.spinseq.internal.simulator;

import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.transport.Code;
import io.spinseq.internal.wire.Capabilities;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Decodes one run's code into ops, and runs its loops. */
final class Interpreter {
    /** What came of one instruction. */
    enum Outcome {
        /** It was carried out. */
        TAKEN,
        /** It has not all arrived, and nothing has changed. */
        INCOMPLETE,
        BAD,
        END
    }

    /** An open loop. Its count is unsigned. */
    private static final class Pass {
        final long start;
        long passesLeft;
        final long segmentsBefore;

        Pass(long start, long count, long segmentsBefore) {
            this.start = start;
            this.segmentsBefore = segmentsBefore;
            passesLeft = count - 1;
        }
    }

    private final CodeBuffer code;
    private final Capabilities capabilities;
    private final Hardware hardware;
    private final Consumer<Op> ops;
    private final Deque<Pass> open = new ArrayDeque<>();
    private long segments;

    private long ticks;
    private long amplitude;
    private long phase;
    private long offset;
    private long markers;

    Interpreter(CodeBuffer code, Capabilities capabilities, Hardware hardware, Consumer<Op> ops) {
        this.code = code;
        this.capabilities = capabilities;
        this.hardware = hardware;
        this.ops = ops;
    }

    /** Carries out the next instruction. */
    Outcome step() {
        long start = code.position();
        Outcome outcome = decode(code.u8());
        if (code.exhausted()) {
            code.seek(start);
            return Outcome.INCOMPLETE;
        }
        if (open.isEmpty()) {
            code.free();
        }
        return outcome;
    }

    private Outcome decode(int opcode) {
        if (opcode >= Code.PLAY && opcode <= Code.LAST_PLAY) {
            return play(opcode);
        }
        if (opcode >= Code.FIRST_STEP && opcode <= Code.LAST_STEP) {
            long newAmplitude = code.unsigned(Short.BYTES);
            long newPhase = phaseOf(Short.SIZE) | (phase & Code.FINE_PHASE);
            return segment(ticks + opcode - Code.STEP, newAmplitude, newPhase, offset, markers, 0);
        }
        return switch (opcode) {
            case Code.END -> open.isEmpty() ? Outcome.END : Outcome.BAD;
            case Code.LOOP -> loop(code.varint());
            case Code.NEXT -> next();
            case Code.WAIT -> await(code.varint(), code.varint());
            case Code.SHIFT -> emit(new Op.ShiftFrame(phaseOf(hardware.phaseWidth())));
            case Code.SHOT -> emit(new Op.BeginShot());
            case Code.CUE -> cue(code.u8());
            default -> Outcome.BAD;
        };
    }

    private Outcome play(int sets) {
        long newTicks = (sets & Code.SETS_TICKS) == 0 ? ticks : code.varint();
        long newAmplitude = (sets & Code.SETS_AMPLITUDE) == 0 ? amplitude : code.varint();
        long newPhase = (sets & Code.SETS_PHASE) == 0 ? phase : phaseOf(hardware.phaseWidth());
        long newOffset = (sets & Code.SETS_OFFSET) == 0 ? offset : unzigzag(code.varint());
        long newMarkers = (sets & Code.SETS_MARKERS) == 0 ? markers : code.varint();
        long fraction = (sets & Code.SETS_FRACTION) == 0 ? 0 : code.unsigned(Integer.BYTES);
        return segment(newTicks, newAmplitude, newPhase, newOffset, newMarkers, fraction);
    }

    private Outcome segment(
            long newTicks, long newAmplitude, long newPhase, long newOffset, long newMarkers, long fraction) {
        boolean on = newAmplitude != 0;
        if (!readable()
                || newTicks < hardware.minTicks()
                || newAmplitude >>> hardware.amplitudeBits() != 0
                || lacks(newMarkers)
                || (on && newOffset != 0 && hardware.dds() == null)) {
            return Outcome.BAD;
        }
        ticks = newTicks;
        amplitude = newAmplitude;
        phase = newPhase;
        offset = newOffset;
        markers = newMarkers;
        segments++;
        return emit(
                new Op.Play(ticks, fraction, amplitude, on ? phase : 0, on ? offset : 0, (int) markers, Op.NO_STEP));
    }

    private Outcome await(long timeout, long lines) {
        if (!readable() || !capabilities.getTrigger() || lacks(lines)) {
            return Outcome.BAD;
        }
        segments++;
        return emit(new Op.AwaitTrigger(timeout, (int) lines, Op.NO_STEP));
    }

    private Outcome loop(long count) {
        if (!readable() || count == 0 || open.size() >= capabilities.getLoopDepth()) {
            return Outcome.BAD;
        }
        open.push(new Pass(code.position(), count, segments));
        clearRegisters();
        return Outcome.TAKEN;
    }

    private Outcome next() {
        Pass pass = open.peek();
        if (pass == null || pass.segmentsBefore == segments) {
            return Outcome.BAD;
        }
        if (pass.passesLeft-- == 0) {
            open.pop();
        } else {
            code.seek(pass.start);
        }
        clearRegisters();
        return Outcome.TAKEN;
    }

    /** A cue that makes no sense is skipped, as hardware skips them all. */
    private Outcome cue(int length) {
        if (length > Code.MAX_INSTRUCTION - 2) {
            return Outcome.BAD;
        }
        long start = code.position();
        long end = start + length;
        code.seek(end);
        if (length == 0 || code.exhausted()) {
            return Outcome.TAKEN;
        }
        code.seek(start);
        Op cue = switch (code.u8()) {
            case Code.CUE_END_SHOT -> new Op.EndShot();
            case Code.CUE_RESET -> new Op.ResetSpins();
            case Code.CUE_MEASURE -> new Op.Measure();
            case Code.CUE_ACQUIRE -> new Op.Acquire(code.varint(), (int) code.varint(), phaseOf(Long.SIZE));
            default -> null;
        };
        if (cue != null && code.position() <= end) {
            emit(cue);
        }
        code.seek(end);
        return Outcome.TAKEN;
    }

    private Outcome emit(Op op) {
        if (!readable()) {
            return Outcome.BAD;
        }
        ops.accept(op);
        return Outcome.TAKEN;
    }

    private boolean readable() {
        return !code.exhausted() && !code.overlong();
    }

    private boolean lacks(long lines) {
        return lines >>> capabilities.getMarkerLines() != 0;
    }

    private long phaseOf(int bits) {
        return code.unsigned(bits / Byte.SIZE) << (Long.SIZE - bits);
    }

    private static long unzigzag(long value) {
        return (value >>> 1) ^ -(value & 1);
    }

    private void clearRegisters() {
        ticks = 0;
        amplitude = 0;
        phase = 0;
        offset = 0;
        markers = 0;
    }
}
