/* Direct digital synthesisers with a 32-bit accumulator. Phases are in 2^-32 turns. */
#ifndef SPINSEQ_DDS_H
#define SPINSEQ_DDS_H

#include "port.h"

#define DDS_FREQUENCY_BITS 32u

/* The words that one I/O_UPDATE makes active. */
struct dds_words {
    bool clear; /* the accumulator */
    uint32_t frequency;
    uint32_t phase;
    uint32_t amplitude;
};

struct dds_driver {
    const char *name; /* of the matching device profile */
    uint32_t tick_hz; /* SYNC_CLK */
    uint8_t clocks_per_tick;
    uint8_t phase_bits;
    uint8_t amplitude_bits;
    uint8_t preload_bytes;
    uint8_t off_bytes;
    uint32_t off[3]; /* sets the amplitude to 0; packed as port_step.spi is */

    /* Writes every register that matters, leaves the output at amplitude 0, and waits for the clock to settle. */
    void (*configure)(uint32_t carrier);
    void (*encode)(const struct dds_words *words, uint32_t spi[4]);
};

extern const struct dds_driver dds_ad9959;
extern const struct dds_driver dds_ad9910;

/* One output, as it will be when the segments prepared so far have played. */
struct dds {
    struct dds_words words;
    const struct dds_driver *driver;
    uint32_t carrier;
    uint32_t lead; /* of the accumulator over the unbroken carrier */
};

/* What a segment asks for. */
struct dds_tone {
    bool begins_shot; /* the accumulator is cleared as it starts */
    uint32_t amplitude;
    uint32_t phase;  /* against the unbroken carrier */
    uint32_t offset; /* two's complement */
};

/* Gets ready for a run, with the output off. */
void dds_tune(struct dds *dds, const struct dds_driver *driver, uint32_t carrier);

/* Gives the bytes to preload for a tone. Only the low 32 bits of its length matter. */
void dds_prepare(struct dds *dds, const struct dds_tone *tone, uint32_t ticks, uint32_t spi[4]);

/* Gives bytes whose latching leaves the last tone undisturbed. */
void dds_prolong(struct dds *dds, uint32_t spi[4]);

/* Switches the output off now, whatever state the serial interface was left in. */
void dds_silence(const struct dds_driver *driver);

/* For drivers: writes a register of up to four bytes. */
void dds_write(uint8_t address, uint32_t value, unsigned bytes);

/* Returns byte `index` of words that are packed as port_step.spi is. */
static inline uint8_t dds_byte(const uint32_t *words, unsigned index) {
    return (uint8_t)(words[index / 4] >> (24 - 8 * (index % 4)));
}

#endif
