package io.spinseq.internal.device;

/**
 * What makes a profile a bench AWG; its tick is one sample.
 *
 * @param driver names the command set and the identity that the instrument must give
 * @param memorySamples the longest waveform that it holds
 * @param maxRateHz its highest sample rate
 */
public record Awg(String driver, long memorySamples, double maxRateHz) {}
