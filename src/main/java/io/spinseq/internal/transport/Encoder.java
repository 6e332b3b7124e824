package io.spinseq.internal.transport;

import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Program;
import java.util.List;

/** Turns a program into code, in constant memory. It unrolls the loops that the device cannot hold. */
final class Encoder {
    /** Adds up the size of some code, until that passes a limit. */
    private static final class Gauge implements CodeSink {
        private long bytesLeft;

        Gauge(long limit) {
            bytesLeft = limit;
        }

        @Override
        public void write(byte[] code, int length) {
            bytesLeft -= length;
        }

        @Override
        public boolean satisfied() {
            return bytesLeft < 0;
        }
    }

    private final Hardware hardware;
    private final int loopDepth;
    private final int loopBytes;
    private final CodeSink sink;
    private final Assembler assembler;

    private Encoder(Hardware hardware, int loopDepth, int loopBytes, CodeSink sink) {
        this.hardware = hardware;
        this.loopDepth = loopDepth;
        this.loopBytes = loopBytes;
        this.sink = sink;
        assembler = new Assembler(hardware);
    }

    /**
     * Encodes a whole run.
     *
     * @param loopDepth how many loops the device may have open
     * @param loopBytes the size of the largest loop that it may be given
     */
    static void encode(Program program, int loopDepth, int loopBytes, CodeSink sink) {
        Encoder encoder = new Encoder(program.hardware(), loopDepth, loopBytes, sink);
        encoder.write(program.body(), 0);
        encoder.assembler.end();
        encoder.flush();
    }

    /** Tells whether all the code of a run fits a buffer at once. */
    static boolean fits(Program program, int loopDepth, int bufferBytes) {
        Gauge gauge = new Gauge(bufferBytes);
        encode(program, loopDepth, bufferBytes, gauge);
        return !gauge.satisfied();
    }

    private void write(List<Instruction> body, int openLoops) {
        for (Instruction instruction : body) {
            if (sink.satisfied()) {
                return;
            }
            if (instruction instanceof Op op) {
                write(op);
            } else if (deviceRuns((Loop) instruction, openLoops)) {
                keep((Loop) instruction, openLoops);
            } else {
                unroll((Loop) instruction, openLoops);
            }
        }
    }

    private void write(Op op) {
        assembler.op(op);
        flush();
        if (op instanceof Op.Play play) {
            sink.played((double) play.ticks(), play.step());
        } else if (op instanceof Op.AwaitTrigger wait) {
            sink.played((double) hardware.minTicks(), wait.step());
        }
    }

    private boolean deviceRuns(Loop loop, int openLoops) {
        if (loop.count() == 1 || openLoops >= loopDepth || !hasSegment(loop.body())) {
            return false;
        }
        if (openLoops > 0) {
            // It was measured with the outermost loop.
            return true;
        }
        Gauge gauge = new Gauge(loopBytes);
        new Encoder(hardware, loopDepth, loopBytes, gauge).keep(loop, 0);
        return !gauge.satisfied();
    }

    private static boolean hasSegment(List<Instruction> body) {
        for (Instruction instruction : body) {
            if (Demands.isSegment(instruction) || (instruction instanceof Loop loop && hasSegment(loop.body()))) {
                return true;
            }
        }
        return false;
    }

    private void keep(Loop loop, int openLoops) {
        sink.loopOpens();
        assembler.loop(loop.count());
        flush();
        write(loop.body(), openLoops + 1);
        assembler.next();
        flush();
        sink.loopCloses(loop);
    }

    private void unroll(Loop loop, int openLoops) {
        for (long pass = 0; pass < loop.count() && !sink.satisfied() && sink.wantsPass(loop, pass); pass++) {
            write(loop.body(), openLoops);
        }
    }

    private void flush() {
        sink.write(assembler.code(), assembler.length());
    }
}
