/* Direct digital synthesisers with a 32-bit accumulator. Phases are in 2^-32 turns. */
#ifndef SPINSEQ_DDS_H
#define SPINSEQ_DDS_H

#include "port.h"

#define DDS_FREQUENCY_BITS 32u

struct dds_driver {
    const char *name; /* of the matching device profile */
    uint32_t tick_hz; /* SYNC_CLK */
    uint8_t clocks_per_tick;
    uint8_t phase_bits;
    uint8_t amplitude_bits;
    uint8_t preload_bytes;
    uint8_t off_bytes;
    uint32_t clear_bit; /* in the first word of a preload: its latching clears the accumulator */
    uint32_t off[3];    /* sets the amplitude to 0; packed as port_step.spi is */

    /* Writes every register that matters, leaves the output at amplitude 0, and waits for the clock to settle. */
    void (*configure)(uint32_t carrier);
    /* Gives a preload. It rounds the phase to the phase word, halves upwards. */
    void (*encode)(uint32_t spi[4], uint32_t amplitude, uint32_t phase, uint32_t frequency);
};

extern const struct dds_driver dds_ad9959;
extern const struct dds_driver dds_ad9910;

/* One output, as it will be when the segments prepared so far have played. */
struct dds {
    const struct dds_driver *driver;
    uint32_t carrier;
    uint32_t lead; /* of the accumulator over the unbroken carrier */
};

/* What a segment asks for. */
struct dds_tone {
    uint32_t amplitude;
    uint32_t phase;  /* against the unbroken carrier */
    uint32_t offset; /* two's complement */
};

/* Gets ready for a run, with the output off. */
void dds_tune(struct dds *dds, const struct dds_driver *driver, uint32_t carrier);

/* Gives the bytes to preload for a tone. Only the low 32 bits of its length matter. */
static inline void dds_prepare(struct dds *dds, const struct dds_tone *tone, uint32_t ticks, uint32_t spi[4]) {
    /* output phase = phase word + lead, so the word takes the lead back. */
    const uint32_t phase = tone->phase - dds->lead;

    /* lead += offset x clocks, modulo a turn */
    dds->lead += tone->offset * ticks * dds->driver->clocks_per_tick;
    dds->driver->encode(spi, tone->amplitude, phase, dds->carrier + tone->offset);
}

/* The same for a tone that clears the accumulator as it starts. */
void dds_prepare_shot(struct dds *dds, const struct dds_tone *tone, uint32_t ticks, uint32_t spi[4]);

/* Changes a preload so that latching it a second time leaves its tone undisturbed. */
void dds_prolong(const struct dds *dds, uint32_t spi[4]);

/* Switches the output off now, whatever state the serial interface was left in. */
void dds_silence(const struct dds_driver *driver);

/* For drivers: writes a register of up to four bytes. */
void dds_write(uint8_t address, uint32_t value, unsigned bytes);

/* For drivers: rounds a phase to its top bits, halves upwards. */
static inline uint32_t dds_phase_word(uint32_t phase, unsigned bits) {
    return (phase + (UINT32_C(1) << (31 - bits))) >> (32 - bits);
}

/* Returns byte `index` of words that are packed as port_step.spi is. */
static inline uint8_t dds_byte(const uint32_t *words, unsigned index) {
    return (uint8_t)(words[index / 4] >> (24 - 8 * (index % 4)));
}

#endif
