package io.spinseq.internal.program;

import java.util.List;

/** Plays {@code body} {@code count} times. The count is at least 1 and the body is not empty. */
public record Loop(long count, List<Instruction> body) implements Instruction {}
