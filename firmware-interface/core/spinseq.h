/* The device side of docs/protocol.md. A port implements port.h, calls spinseq_init once, then spinseq_poll for ever.
 */
#ifndef SPINSEQ_H
#define SPINSEQ_H

#include "dds.h"

/* A build may give the device a limit of its own on an unbroken stretch of RF. */
#ifndef SPINSEQ_MAX_PULSE_TICKS
#define SPINSEQ_MAX_PULSE_TICKS 0
#endif

struct spinseq_board {
    const struct dds_driver *dds;
    const char *firmware;     /* its name for people, up to 31 characters */
    uint64_t max_pulse_ticks; /* 0 for no limit */
    uint32_t min_ticks;       /* the shortest step */
    uint32_t window_bytes;    /* how many received bytes the port can hold */
    uint32_t lines;           /* TTL outputs, at most 32 */
    bool trigger;
};

enum spinseq_activity {
    SPINSEQ_BUSY,    /* poll again at once */
    SPINSEQ_WAITING, /* poll again when bytes come, and before a quarter of the queued steps can have played */
    SPINSEQ_STARVED, /* likewise, and the run needs code that has not arrived */
};

/* Resets the DDS and leaves it silent. The board must outlive the core. */
void spinseq_init(const struct spinseq_board *board);

/* Does a bounded amount of work: at most one frame, and 128 instructions. */
enum spinseq_activity spinseq_poll(void);

/* Switches everything off, as `abort` does. */
void spinseq_abort(void);

/* Returns the session of the last host that connected, or 0. */
uint32_t spinseq_session(void);

#endif
