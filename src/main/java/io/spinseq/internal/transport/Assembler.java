package io.spinseq.internal.transport;

import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;

/** Writes one instruction at a time in its shortest form, and so follows the device's registers. */
final class Assembler {
    private static final int STEP_BYTES = 5;

    private final byte[] code = new byte[Code.MAX_INSTRUCTION];
    private final int phaseBytes;
    private int length;

    private long ticks;
    private long amplitude;
    private long phase;
    private long offset;
    private int markers;

    Assembler(Hardware hardware) {
        phaseBytes = hardware.phaseWidth() / Byte.SIZE;
    }

    /** Returns the latest instruction, in its first {@link #length} bytes. */
    byte[] code() {
        return code;
    }

    int length() {
        return length;
    }

    void end() {
        begin(Code.END);
    }

    void loop(long count) {
        begin(Code.LOOP);
        varint(count);
        clearRegisters();
    }

    void next() {
        begin(Code.NEXT);
        clearRegisters();
    }

    void op(Op op) {
        if (op instanceof Op.Play play) {
            play(play);
        } else if (op instanceof Op.AwaitTrigger wait) {
            begin(Code.WAIT);
            varint(wait.timeoutTicks());
            varint(Integer.toUnsignedLong(wait.markers()));
        } else if (op instanceof Op.ShiftFrame shift) {
            begin(Code.SHIFT);
            topBytes(shift.phase(), phaseBytes);
        } else if (op instanceof Op.BeginShot) {
            begin(Code.SHOT);
        } else {
            cue(op);
        }
    }

    private void cue(Op op) {
        begin(Code.CUE);
        length++;
        if (op instanceof Op.Acquire window) {
            put(Code.CUE_ACQUIRE);
            varint(window.ticks());
            varint(window.points());
            topBytes(window.phase(), Long.BYTES);
        } else if (op instanceof Op.EndShot) {
            put(Code.CUE_END_SHOT);
        } else {
            put(op instanceof Op.ResetSpins ? Code.CUE_RESET : Code.CUE_MEASURE);
        }
        code[1] = (byte) (length - 2);
    }

    private void play(Op.Play play) {
        // With RF off the device ignores these two registers, so the next pulse may find them still right.
        long newPhase = play.amplitude() == 0 ? phase : play.phase();
        long newOffset = play.amplitude() == 0 ? offset : play.offset();
        int sets = (play.ticks() == ticks ? 0 : Code.SETS_TICKS)
                | (play.amplitude() == amplitude ? 0 : Code.SETS_AMPLITUDE)
                | (newPhase == phase ? 0 : Code.SETS_PHASE)
                | (newOffset == offset ? 0 : Code.SETS_OFFSET)
                | (play.markers() == markers ? 0 : Code.SETS_MARKERS)
                | (play.fraction() == 0 ? 0 : Code.SETS_FRACTION);
        long step = Code.STEP + play.ticks() - ticks;
        boolean stepWillDo = (sets & (Code.SETS_OFFSET | Code.SETS_MARKERS | Code.SETS_FRACTION)) == 0
                && step >= Code.FIRST_STEP
                && step <= Code.LAST_STEP
                && play.amplitude() >>> Short.SIZE == 0
                && ((newPhase ^ phase) & Code.FINE_PHASE) == 0;
        ticks = play.ticks();
        amplitude = play.amplitude();
        phase = newPhase;
        offset = newOffset;
        markers = play.markers();
        playSetting(sets, play.fraction());
        if (stepWillDo && length > STEP_BYTES) {
            begin((int) step);
            lowBytes(amplitude, Short.BYTES);
            topBytes(phase, Short.BYTES);
        }
    }

    private void playSetting(int sets, long fraction) {
        begin(Code.PLAY | sets);
        if ((sets & Code.SETS_TICKS) != 0) {
            varint(ticks);
        }
        if ((sets & Code.SETS_AMPLITUDE) != 0) {
            varint(amplitude);
        }
        if ((sets & Code.SETS_PHASE) != 0) {
            topBytes(phase, phaseBytes);
        }
        if ((sets & Code.SETS_OFFSET) != 0) {
            varint((offset << 1) ^ (offset >> 63));
        }
        if ((sets & Code.SETS_MARKERS) != 0) {
            varint(Integer.toUnsignedLong(markers));
        }
        if ((sets & Code.SETS_FRACTION) != 0) {
            lowBytes(fraction, Integer.BYTES);
        }
    }

    private void clearRegisters() {
        ticks = 0;
        amplitude = 0;
        phase = 0;
        offset = 0;
        markers = 0;
    }

    private void begin(int opcode) {
        length = 0;
        put(opcode);
    }

    private void varint(long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            put(rest | 0x80);
        }
        put(rest);
    }

    private void topBytes(long value, int count) {
        lowBytes(value >>> (Long.SIZE - Byte.SIZE * count), count);
    }

    private void lowBytes(long value, int count) {
        for (int i = 0; i < count; i++) {
            put(value >>> (Byte.SIZE * i));
        }
    }

    private void put(long lowByte) {
        code[length++] = (byte) lowByte;
    }
}
