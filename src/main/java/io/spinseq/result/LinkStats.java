package io.spinseq.result;

/**
 * What the host sent to a device.
 *
 * @param frames all frames, repeats included
 * @param bytes their size on the wire
 * @param retransmits the frames that were repeats
 */
public record LinkStats(long frames, long bytes, long retransmits) {}
