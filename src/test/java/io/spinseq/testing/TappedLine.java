package io.spinseq.testing;

import io.spinseq.internal.transport.Line;
import java.util.function.UnaryOperator;

/**
 * A line whose bytes may be changed or watched on the way, and whose clock may run slowly. Closing it leaves the line
 * beneath open.
 *
 * @param slowness how many of the inner line's seconds count as one, for a device that is emulated
 */
public record TappedLine(Line line, UnaryOperator<byte[]> outbound, UnaryOperator<byte[]> inbound, double slowness)
        implements Line {
    public static TappedLine borrowing(Line line) {
        return slowed(line, 1);
    }

    public static TappedLine slowed(Line line, double slowness) {
        return new TappedLine(line, bytes -> bytes, bytes -> bytes, slowness);
    }

    public static TappedLine noisy(Line line, Noise outbound, Noise inbound) {
        return new TappedLine(line, outbound::damage, inbound::damage, 1);
    }

    @Override
    public String peer() {
        return line.peer();
    }

    @Override
    public int baud() {
        return line.baud();
    }

    @Override
    public double now() {
        return line.now() / slowness;
    }

    @Override
    public void write(byte[] bytes) {
        line.write(outbound.apply(bytes));
    }

    @Override
    public byte[] read(double deadline) {
        return inbound.apply(line.read(deadline * slowness));
    }

    @Override
    public void close() {}
}
