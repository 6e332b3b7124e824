package io.spinseq.internal.report;

import io.spinseq.internal.compiler.Compiled;
import io.spinseq.internal.program.Instruction;
import io.spinseq.internal.program.Loop;
import io.spinseq.internal.program.Op;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** The energy spectral density of the first shot's RF about the carrier, in decibels from its peak. */
record Spectrum(Column hertz, Column decibels) {
    private static final double FLOOR_DECIBELS = -60;
    private static final double ENERGY_IN_VIEW = 0.98;
    private static final int MOST_WIDENINGS = 8;

    /** Returns the spectrum over a band that holds nearly all of the energy; it is empty for a shot without RF. */
    static Spectrum of(Compiled compiled, Consumer<String> leftOut) {
        Spectrum spectrum = new Spectrum(Column.rounded(24), Column.rounded(12));
        double edgeHz = likelyEdgeHz(compiled.firstShot().body(), compiled);
        if (edgeHz == 0) {
            return spectrum;
        }
        Analyser analyser;
        boolean whole;
        int widenings = 0;
        do {
            analyser = new Analyser(compiled.device(), edgeHz * Math.pow(2.5, widenings));
            whole = analyser.hear(compiled.firstShot());
            analyser.finish();
        } while (analyser.shareInBand() < ENERGY_IN_VIEW && widenings++ < MOST_WIDENINGS);
        if (!whole) {
            leftOut.accept(Words.onlyUntil(analyser.heardSeconds(), "analysed"));
        }
        double[] density = analyser.density();
        double peak = Arrays.stream(density).max().orElseThrow();
        for (int i = 0; peak > 0 && i < density.length; i++) {
            spectrum.hertz.add(analyser.hertz(i));
            spectrum.decibels.add(Math.max(FLOOR_DECIBELS, 10 * Math.log10(density[i] / peak)));
        }
        return spectrum;
    }

    private static double likelyEdgeHz(List<Instruction> body, Compiled compiled) {
        double edgeHz = 0;
        for (Instruction instruction : body) {
            if (instruction instanceof Loop loop) {
                edgeHz = Math.max(edgeHz, likelyEdgeHz(loop.body(), compiled));
            } else if (instruction instanceof Op.Play play) {
                double rabiHz =
                        compiled.sequence().drive().rabiHz() * compiled.device().field(play.amplitude());
                edgeHz =
                        Math.max(edgeHz, 4 * rabiHz + Math.abs(compiled.device().offsetHz(play.offset())));
            }
        }
        return edgeHz;
    }
}
