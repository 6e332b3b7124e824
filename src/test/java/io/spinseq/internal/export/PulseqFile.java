package io.spinseq.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads Pulseq 1.4 and 1.5 by the specification, and asserts its rules. It shares no parsing with the writer. */
final class PulseqFile {
    /** An RF event; times are in microseconds, and {@code before} and {@code after} are the rest of its block. */
    record Pulse(long start, long length, long before, long after) {}

    record Window(long start, int points, long dwellNs, double phaseRad) {}

    final Envelope envelope = new Envelope();
    final List<Pulse> pulses = new ArrayList<>();
    final List<Window> windows = new ArrayList<>();
    final boolean isVersion15;
    long totalUs;

    private final Map<String, List<String[]>> sections = new HashMap<>();
    private final Map<String, double[]> shapes = new HashMap<>();

    PulseqFile(Path file) throws IOException {
        String text = Files.readString(file);
        List<String[]> section = new ArrayList<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.startsWith("[")) {
                section = new ArrayList<>();
                assertThat(sections.put(line, section)).isNull();
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                section.add(line.split(" +", -1));
            }
        }
        byte[] signed = text.substring(0, text.indexOf("\n[SIGNATURE]")).getBytes(StandardCharsets.US_ASCII);
        assertThat(row("[SIGNATURE]", "Hash")[1])
                .isEqualTo(HexFormat.of().formatHex(Digests.of("MD5").digest(signed)));
        assertThat(Double.parseDouble(row("[DEFINITIONS]", "RadiofrequencyRasterTime")[1]))
                .isEqualTo(1e-6);
        isVersion15 = row("[VERSION]", "minor")[1].equals("5");
        readShapes();
        long raster = Math.round(1e6 * Double.parseDouble(row("[DEFINITIONS]", "BlockDurationRaster")[1]));
        for (String[] block : section("[BLOCKS]")) {
            assertThat(block).hasSize(8);
            readBlock(block, Long.parseLong(block[1]) * raster);
        }
    }

    static double[] expand(List<Double> numbers, int count) {
        if (numbers.size() == count) {
            return numbers.stream().mapToDouble(value -> value).toArray();
        }
        double[] samples = new double[count];
        int filled = 0;
        double sum = 0;
        for (int at = 0; at < numbers.size(); ) {
            boolean run = at + 1 < numbers.size() && numbers.get(at).equals(numbers.get(at + 1));
            for (long k = run ? 2 + numbers.get(at + 2).longValue() : 1; k > 0; k--) {
                sum += numbers.get(at);
                samples[filled++] = sum;
            }
            at += run ? 3 : 1;
        }
        assertThat(filled).isEqualTo(count);
        return samples;
    }

    private void readBlock(String[] block, long length) {
        long played = block[2].equals("0") ? 0 : readRf(row("[RF]", block[2]), length);
        envelope.add((double) (length - played) * 1e-6, 0, 0);
        if (!block[6].equals("0")) {
            String[] adc = row("[ADC]", block[6]);
            assertThat(adc).hasSize(isVersion15 ? 9 : 6);
            long delay = Long.parseLong(adc[3]);
            Window window = new Window(
                    totalUs + delay,
                    Integer.parseInt(adc[1]),
                    Long.parseLong(adc[2]),
                    Double.parseDouble(adc[isVersion15 ? 7 : 5]));
            assertThat(window.dwellNs % 100).isZero();
            assertThat(delay * 1000 + window.points * window.dwellNs).isLessThanOrEqualTo(length * 1000);
            windows.add(window);
        }
        totalUs += length;
    }

    private long readRf(String[] rf, long blockLength) {
        assertThat(rf).hasSize(isVersion15 ? 12 : 8);
        assertThat(rf[4]).as("time shape").isEqualTo("0");
        assertThat(rf[isVersion15 ? 9 : 6]).as("frequency").isEqualTo("0");
        long delay = Long.parseLong(rf[isVersion15 ? 6 : 5]);
        double phase = Double.parseDouble(rf[isVersion15 ? 10 : 7]);
        double[] magnitudes = Objects.requireNonNull(shapes.get(rf[2]));
        double[] turns = Objects.requireNonNull(shapes.get(rf[3]));
        assertThat(turns).hasSameSizeAs(magnitudes);
        envelope.add((double) delay * 1e-6, 0, 0);
        for (int n = 0; n < magnitudes.length; n++) {
            envelope.add(1e-6, Double.parseDouble(rf[1]) * magnitudes[n], phase + 2 * Math.PI * turns[n]);
        }
        long end = delay + magnitudes.length;
        assertThat(end).isLessThanOrEqualTo(blockLength);
        pulses.add(new Pulse(totalUs + delay, magnitudes.length, delay, blockLength - end));
        return end;
    }

    private void readShapes() {
        List<String[]> lines = section("[SHAPES]");
        for (int at = 0; at < lines.size(); ) {
            String id = lines.get(at)[1];
            int count = Integer.parseInt(lines.get(at + 1)[1]);
            List<Double> numbers = new ArrayList<>();
            for (at += 2; at < lines.size() && !lines.get(at)[0].equals("shape_id"); at++) {
                numbers.add(Double.parseDouble(lines.get(at)[0]));
            }
            shapes.put(id, expand(numbers, count));
        }
    }

    private List<String[]> section(String name) {
        return sections.getOrDefault(name, List.of());
    }

    private String[] row(String section, String key) {
        return section(section).stream()
                .filter(row -> row[0].equals(key))
                .findFirst()
                .orElseThrow();
    }
}
