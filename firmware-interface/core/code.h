/* The code buffer and its interpreter, which turns instructions into segments. Phases are in 2^-32 turns. */
#ifndef SPINSEQ_CODE_H
#define SPINSEQ_CODE_H

#include "spinseq.h"

/* A power of 2, from 1024. */
#ifndef CODE_BUFFER_BYTES
#define CODE_BUFFER_BYTES 65536u
#endif
#define CODE_LOOP_DEPTH 8u
#define CODE_BATCH 128u

enum segment_flag {
    SEGMENT_BEGINS_SHOT = 1,
    SEGMENT_AWAITS_TRIGGER = 2,
};

struct segment {
    uint64_t ticks; /* of a wait, its timeout */
    struct dds_tone tone;
    uint32_t markers;
    uint32_t flags;
};

/* Why the interpreter stopped. */
enum code_stop {
    CODE_GOES_ON,
    CODE_STARVED, /* the next instruction has not all arrived */
    CODE_END,
    CODE_BAD,
};

struct code_batch {
    struct segment *end; /* of those that were made */
    enum code_stop stop;
    struct segment segments[CODE_BATCH];
};

void code_clear(const struct spinseq_board *board);

uint32_t code_credit(void);
uint32_t code_checksum(void);

/* Returns false, and takes nothing, if the bytes go beyond the credit. */
bool code_append(const uint8_t *bytes, uint32_t count);

/* Executes up to CODE_BATCH instructions. It is not to be called again after CODE_END or CODE_BAD. */
void code_execute(struct code_batch *batch);

#endif
