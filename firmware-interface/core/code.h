/* The code buffer and its interpreter, which turns instructions into segments. Phases are in 2^-32 turns. */
#ifndef SPINSEQ_CODE_H
#define SPINSEQ_CODE_H

#include "spinseq.h"

/* A power of 2, from 1024. */
#ifndef CODE_BUFFER_BYTES
#define CODE_BUFFER_BYTES 65536u
#endif
#define CODE_LOOP_DEPTH 8u
#define CODE_LONGEST_INSTRUCTION 64u

struct segment {
    struct dds_tone tone;
    bool awaits_trigger;
    uint32_t markers;
    uint64_t ticks; /* of a wait, its timeout */
};

struct code_registers {
    uint64_t ticks;
    uint64_t offset;
    uint32_t amplitude;
    uint32_t phase;
    uint32_t markers;
};

struct code_loop {
    uint64_t passes_left;
    uint32_t body;
};

/* Positions count the run's bytes, modulo 2^32. */
struct code {
    bool shot_begins;
    bool pass_is_empty;
    const struct spinseq_board *board;
    uint32_t written;
    uint32_t next;
    uint32_t depth;
    uint32_t frame;
    uint32_t carry;
    uint32_t checksum;
    struct code_registers registers;
    struct code_loop loops[CODE_LOOP_DEPTH];
    /* A ring, with its first bytes repeated at the end so that no instruction wraps. */
    uint8_t bytes[CODE_BUFFER_BYTES + CODE_LONGEST_INSTRUCTION];
};

enum code_result {
    CODE_SEGMENT,
    CODE_NO_SEGMENT, /* the instruction takes no time */
    CODE_STARVED,    /* it has not all arrived, and nothing has changed */
    CODE_END,
    CODE_BAD,
};

void code_clear(struct code *code, const struct spinseq_board *board);

uint32_t code_credit(const struct code *code);

/* Returns false, and takes nothing, if the bytes go beyond the credit. */
bool code_append(struct code *code, const uint8_t *bytes, uint32_t count);

/* Executes one instruction. It is not to be called again after CODE_END or CODE_BAD. */
enum code_result code_execute(struct code *code, struct segment *segment);

#endif
