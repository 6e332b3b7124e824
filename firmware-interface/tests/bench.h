/*
 * A port on virtual time, and a host for it, for the tests and the fuzzer. Its step timer is as unforgiving as port.h
 * allows. It aborts if the core breaks a promise of port.h, or a safety rule.
 */
#ifndef SPINSEQ_BENCH_H
#define SPINSEQ_BENCH_H

#include "frame.h"
#include "model.h"
#include "spinseq.h"
#include "spinseq.pb.h"

#define CHECK(condition) ((condition) ? (void)0 : bench_fail(__FILE__, __LINE__, #condition))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define BENCH_MIN_TICKS 500u
#define BENCH_SESSION 0x12345678u
#define BENCH_ROWS 4096u

/* A segment as the register model put it out. */
struct bench_row {
    uint64_t ticks;
    uint32_t amplitude;
    uint32_t phase; /* of the output at its start, against the carrier */
    uint32_t offset;
    uint32_t lines;
};

extern struct bench {
    struct spinseq_board board;
    struct model chip;
    uint32_t lines;
    uint32_t clears; /* of the accumulator */
    uint64_t now;
    size_t row_count;
    struct bench_row rows[BENCH_ROWS]; /* a ring */

    bool line_is_blocked; /* from the device to the host */
    bool port_has_failed;

    uint32_t session;
    uint32_t sequence;
    uint32_t stamp;
    size_t reply_count;
    spinseq_DeviceFrame reply; /* the last */
    spinseq_Status status;     /* the last */
} bench;

/* The name of the test under way, for a failure to give. */
extern const char *bench_test;
void bench_fail(const char *file, int line, const char *condition);

/* Starts afresh with a device of five lines and a trigger. bench.board may be changed until the first `begin`. */
void bench_power_up(const struct dds_driver *driver, const struct model_chip *chip);

/* Each of these returns once the core has nothing more to do. */
void bench_send_bytes(const uint8_t *bytes, size_t count);
void bench_send_message(const uint8_t *message, size_t length);
void bench_send_frame(const spinseq_HostFrame *frame);
/* These fill in the session, the stamp and the sequence number. */
void bench_hello(uint32_t session);
void bench_command(pb_size_t tag);
void bench_begin(uint64_t carrier, uint64_t max_pulse_ticks, uint32_t silence_ms);
void bench_data(const uint8_t *code, size_t count);

/* Lets time pass with the core polled often, or not at all. */
void bench_wait(uint64_t ticks);
void bench_stall(uint64_t ticks);
void bench_trigger(void);

#endif
