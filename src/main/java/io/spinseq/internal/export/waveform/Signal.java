package io.spinseq.internal.export.waveform;

/** What the samples are of. */
public enum Signal {
    /** The envelope, {@code I + iQ = a·exp(iφ)}, for a modulator that puts out {@code I·cos ωt − Q·sin ωt}. */
    IQ,
    /** The RF itself, {@code a·cos(ωt + φ)}. */
    RF;

    /** Returns how many numbers make one sample. */
    public int channels() {
        return this == IQ ? 2 : 1;
    }
}
