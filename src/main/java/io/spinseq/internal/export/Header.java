package io.spinseq.internal.export;

import io.spinseq.internal.export.waveform.Waveform;

/** Puts users' text into the headers of consoles' files. */
final class Header {
    private static final int LONGEST = 64;

    private Header() {}

    /** Returns the sequence's name as one short line of ASCII that can start no label, comment or section. */
    static String name(Waveform waveform) {
        String name = waveform.clip()
                .compiled()
                .sequence()
                .name()
                .replaceAll("[\\s\\p{Z}\\p{Cc}]+", " ")
                .replaceAll("[^ -~]|[#$\\[\\]<>]", "_")
                .strip();
        return name.isEmpty() ? "unnamed" : name.substring(0, Math.min(LONGEST, name.length()));
    }
}
