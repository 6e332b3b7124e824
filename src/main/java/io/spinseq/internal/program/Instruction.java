package io.spinseq.internal.program;

/** One element of a {@link Program}. */
public sealed interface Instruction permits Op, Loop {}
