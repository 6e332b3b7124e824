package io.spinseq.testing;

import java.io.ByteArrayOutputStream;
import java.util.SplittableRandom;

/** Damages a share of the bytes that pass: each such byte has bits flipped, is dropped, or is doubled. */
public final class Noise {
    private final SplittableRandom random;
    private final double share;
    private long damaged;

    public Noise(long seed, double share) {
        random = new SplittableRandom(seed);
        this.share = share;
    }

    public byte[] damage(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        int from = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (random.nextDouble() < share) {
                damaged++;
                out.write(bytes, from, i - from);
                from = i + 1;
                switch (random.nextInt(3)) {
                    case 0 -> out.write(bytes[i] ^ (1 + random.nextInt(255)));
                    case 1 -> out.writeBytes(new byte[] {bytes[i], bytes[i]});
                    default -> {}
                }
            }
        }
        out.write(bytes, from, bytes.length - from);
        return out.toByteArray();
    }

    /** Returns how many bytes it has damaged. */
    public long damaged() {
        return damaged;
    }
}
