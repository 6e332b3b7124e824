package io.spinseq.testing;

import io.spinseq.internal.program.Hardware;
import io.spinseq.internal.program.Op;
import io.spinseq.internal.program.Played;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Reads the file of {@code --record} back into a device's integers, for words of up to 32 bits. */
public final class Records {
    private Records() {}

    public static List<Played> read(Path file, Hardware hardware) {
        try {
            return Files.readAllLines(file).stream()
                    .skip(1)
                    .map(line -> row(line, hardware))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Played row(String line, Hardware hardware) {
        double[] cells = Arrays.stream(line.split(",", -1))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
        double tick = hardware.tick().seconds();
        return new Played(
                Math.round(cells[0] / tick),
                Math.round(cells[1] / tick),
                Math.round(cells[2] * (double) hardware.fullScale()),
                Math.round(cells[3] / (2 * Math.PI) * 0x1p32) << 32,
                cells[4] == 0 ? 0 : Math.round(cells[4] / hardware.frequencyStepHz()),
                (int) cells[5],
                Op.NO_STEP);
    }
}
