/* What a port supplies to the core. The core calls these from spinseq_init and spinseq_poll only. */
#ifndef SPINSEQ_PORT_H
#define SPINSEQ_PORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Take and give serial bytes without waiting. Both return how many they moved. */
size_t port_read(uint8_t *bytes, size_t capacity);
size_t port_write(const uint8_t *bytes, size_t count);

/* Returns ticks since boot. It times the host's silence and trigger waits, so it may be as coarse as 1 ms. */
uint64_t port_now(void);

/* Waits. It is not called while steps play, and received bytes must not be lost meanwhile. */
void port_pause(uint32_t microseconds);

enum port_pin {
    PORT_DDS_RESET,  /* MASTER_RESET */
    PORT_DDS_SYNC,   /* restarts the serial interface: SYNC_I/O on an AD9959, I/O_RESET on an AD9910 */
    PORT_DDS_UPDATE, /* I/O_UPDATE */
};

/* Direct access to the DDS, used only while no steps play: one byte in SPI mode 0, and one high pulse. */
void port_spi(uint8_t byte);
void port_pulse(enum port_pin pin);

/*
 * The step timer. It plays a queue of steps back to back, to the tick, while the core works ahead of it. For each step
 * it sends `spi` during the step before, then raises I/O_UPDATE and sets the lines at the same instant.
 *
 * If the queue has run out, it sends the driver's `off` bytes instead, latches them with all lines low as the last step
 * ends, and halts for good. So RF never outlasts what the core has approved. It may decide this as early as the start
 * of the last step, because the core ends every long segment with a short step.
 */
struct port_step {
    uint32_t spi[4]; /* the driver's preload_bytes, from the top of the first word */
    uint32_t ticks;
    uint32_t lines;
    bool awaits_trigger; /* `ticks` start to count at the trigger input's next rising edge */
    bool continues;      /* a further piece of the segment before */
};

/* A queue of this many slots, a power of 2 from 256, always has four to spare. */
#ifndef PORT_STEP_SLOTS
#define PORT_STEP_SLOTS 1024u
#endif

struct port_progress {
    uint32_t begun; /* steps since port_steps_clear, modulo 2^32; while they play, it may be one out */
    bool awaits_trigger;
    bool halted;
    bool failed; /* the port cannot vouch for what it played */
};

void port_steps_clear(void);
void port_steps_push(const struct port_step *step);
void port_steps_start(void);
struct port_progress port_steps_progress(void);

/* Stops at once, even in the middle of a preload, and takes all lines low. The core then silences the DDS. */
struct port_progress port_steps_stop(void);

#endif
