package io.spinseq.internal.input;

import io.spinseq.error.InvalidInputException;
import io.spinseq.internal.text.Show;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a text file however an editor saved it. */
public final class TextFile {
    private static final int SNIFFED_BYTES = 256;

    private TextFile() {}

    /**
     * Returns the text of a file in UTF-8, UTF-16, UTF-32 or Windows-1252, made {@link #plain}.
     *
     * @throws InvalidInputException if the file cannot be read, is not text, or has more than {@code maxBytes}
     */
    public static String read(Path file, long maxBytes) {
        String name = Show.text(file.toString());
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(name + ": this is a folder, not a file");
        }
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            // Pipes report no size, so the limit is put on what is read.
            bytes = in.readNBytes((int) Math.min(maxBytes, Integer.MAX_VALUE - 16) + 1);
        } catch (NoSuchFileException e) {
            throw new InvalidInputException(name + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(name + ": no permission to read this file", e);
        } catch (IOException e) {
            throw new InvalidInputException(name + ": cannot read this file: " + e.getMessage(), e);
        }
        if (bytes.length > maxBytes) {
            throw new InvalidInputException(name + ":1:1: the file is larger than the limit of " + size(maxBytes));
        }
        String text = decode(bytes);
        if (text.indexOf('\0') >= 0) {
            throw new InvalidInputException(name + ":1:1: this is not a text file: it holds zero bytes");
        }
        return plain(text);
    }

    /**
     * Returns text with a line feed for each line end, an ASCII space for each kind of space, a hyphen for a minus
     * sign or an en dash, and without byte-order marks and other characters of no width.
     */
    public static String plain(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) < 0xA0 && text.charAt(first) != '\r') {
            first++;
        }
        if (first == text.length()) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.length()).append(text, 0, first);
        for (int i = first; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '\r' -> {
                    if (!text.startsWith("\n", i + 1)) {
                        out.append('\n');
                    }
                }
                case 0x2212, 0x2010, 0x2011, 0x2013 -> out.append('-');
                case 0xFEFF, 0x200B, 0x200E, 0x200F, 0x2060 -> {}
                default -> out.append(c >= 0xA0 && Character.getType(c) == Character.SPACE_SEPARATOR ? ' ' : c);
            }
        }
        return out.toString();
    }

    static String size(long bytes) {
        return bytes % (1 << 20) == 0 ? (bytes >> 20) + " MiB" : bytes + " bytes";
    }

    private static String decode(byte[] bytes) {
        Charset wide = wideCharset(bytes);
        if (wide != null) {
            return new String(bytes, wide);
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        return text.indexOf(0xFFFD) < 0 ? text : decodeMixed(bytes);
    }

    /** Takes each byte that is not UTF-8 as Windows-1252, which also reads a file that two editors have saved. */
    private static String decodeMixed(byte[] bytes) {
        String legacy = new String(bytes, Charset.forName("windows-1252"));
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (utf8.decode(in, out, true).isError()) {
            out.put(legacy.charAt(in.position()));
            in.get();
        }
        return out.flip().toString();
    }

    private static @Nullable Charset wideCharset(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        } else if (startsWith(bytes, 0xFF, 0xFE)) {
            return StandardCharsets.UTF_16LE;
        } else if (startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        // With no mark, UTF-16 shows in the zero that is every other byte of ASCII.
        int length = Math.min(bytes.length, SNIFFED_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= length / 4) {
            return null;
        }
        return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        for (int i = 0; i < start.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) start[i]) {
                return false;
            }
        }
        return true;
    }
}
