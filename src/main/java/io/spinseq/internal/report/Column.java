package io.spinseq.internal.report;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ResizableDoubleArray;

/**
 * A long list of numbers for a plot, in which NaN is a gap. Its packing is simple enough for a script to undo at once:
 * a browser can only inflate asynchronously, which may be after it has printed the page.
 */
final class Column {
    /** As many bits as a double has, so that whole numbers are kept exactly. */
    static final int EXACT_BITS = 53;

    private static final int LARGEST_TABLE = 4096;
    private static final int BLOCK = 64;
    private static final int WIDTH_BITS = 6;

    /**
     * A value is {@code table[code]} or, with no table, {@code low + step·code}.
     *
     * @param codes base 64, lowest bit first; each block of 64 codes starts with their width, in 6 bits
     * @param gaps the places of the gaps
     */
    record Packed(int count, List<Double> table, double low, double step, String codes, List<Integer> gaps) {}

    private final ResizableDoubleArray values = new ResizableDoubleArray();
    private final int bits;
    private final int tableRoom;

    private Column(int bits, int tableRoom) {
        this.bits = bits;
        this.tableRoom = tableRoom;
    }

    /** Returns a column that is packed to {@code bits} bits of its range. */
    static Column rounded(int bits) {
        return new Column(bits, 0);
    }

    /** As {@link #rounded}, but exact while it has few different values. */
    static Column exactIfFew(int bits) {
        return new Column(bits, (int) Math.min(LARGEST_TABLE, 1L << bits));
    }

    void add(double value) {
        values.addElement(value);
    }

    double get(int index) {
        return values.getElement(index);
    }

    int size() {
        return values.getNumElements();
    }

    DoubleStream stream() {
        return IntStream.range(0, size()).mapToDouble(this::get);
    }

    Packed pack() {
        List<Integer> gaps = IntStream.range(0, size())
                .filter(i -> Double.isNaN(get(i)))
                .boxed()
                .toList();
        Map<Double, Integer> table = new LinkedHashMap<>();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        boolean whole = true;
        for (int i = 0; i < size(); i++) {
            double value = get(i);
            if (!Double.isNaN(value)) {
                if (table.size() <= tableRoom) {
                    table.putIfAbsent(value, table.size());
                }
                low = Math.min(low, value);
                high = Math.max(high, value);
                whole &= value == Math.rint(value);
            }
        }
        if (table.size() <= tableRoom) {
            return new Packed(size(), List.copyOf(table.keySet()), 0, 0, codes(v -> table.getOrDefault(v, 0)), gaps);
        }
        double finest = (high - low) / (double) ((1L << bits) - 1);
        double step = whole || finest == 0 ? Math.max(1, finest) : finest;
        double origin = low;
        long highestCode = (1L << bits) - 1;
        String codes = codes(value -> Math.min(highestCode, Math.round((value - origin) / step)));
        return new Packed(size(), List.of(), low, step, codes, gaps);
    }

    private String codes(DoubleToLongFunction code) {
        Bits out = new Bits();
        long[] block = new long[BLOCK];
        for (int start = 0; start < size(); start += BLOCK) {
            int count = Math.min(BLOCK, size() - start);
            for (int i = 0; i < count; i++) {
                block[i] = code.applyAsLong(get(start + i));
            }
            int width = Long.SIZE
                    - Long.numberOfLeadingZeros(Arrays.stream(block, 0, count).reduce(0, (a, b) -> a | b));
            out.write(width, WIDTH_BITS);
            for (int i = 0; i < count; i++) {
                out.write(block[i], width);
            }
        }
        out.write(0, Byte.SIZE - 1);
        return Base64.getEncoder().encodeToString(out.bytes.toByteArray());
    }

    private static final class Bits {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private long pending;
        private int count;

        void write(long value, int width) {
            pending |= value << count;
            for (count += width; count >= Byte.SIZE; count -= Byte.SIZE) {
                bytes.write((int) pending);
                pending >>>= Byte.SIZE;
            }
        }
    }
}
