/* An AD9959 device on a desktop: the core and the driver play into a register model, whose output is recorded. */
#ifndef SPINSEQ_POSIX_H
#define SPINSEQ_POSIX_H

#include "spinseq.h"

#define TICKS_PER_SECOND 125000000u
#define TICKS_PER_MS (TICKS_PER_SECOND / 1000u)

/* The opening functions print what went wrong, and return false. */
bool serial_open(const char *path, unsigned long baud);
bool serial_knows(unsigned long baud);
/* Sleeps until bytes come, a signal does, or the time is up. Returns false if the port has gone. */
bool serial_wait(uint64_t ticks);

/* A segment as the chip put it out. */
struct row {
    uint64_t ticks;
    uint32_t amplitude;
    uint32_t phase; /* against the unbroken carrier, in 2^-32 turns */
    uint32_t offset;
    uint32_t lines;
};

/* Until a record is open, the others do nothing. */
bool record_open(const char *path);
void record_begin_run(uint32_t session);
void record_add(const struct row *row);
/* Returns false if some of the session's rows could not be written. */
bool record_flush(void);

void steps_init(bool real_time, bool triggers_come);
/* To be called after each poll. Returns how many ticks may pass before the next. */
uint64_t steps_settle(enum spinseq_activity activity);

#endif
