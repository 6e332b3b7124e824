/* Direct digital synthesisers with a 32-bit accumulator. Phases are in 2^-32 turns. */
#ifndef SPINSEQ_DDS_H
#define SPINSEQ_DDS_H

#include "port.h"

/* The words that one I/O_UPDATE makes active. */
struct dds_words {
    uint32_t frequency;
    uint32_t phase;
    uint32_t amplitude;
    bool clear; /* the accumulator */
};

struct dds_driver {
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

/* One output, as it will be when the steps prepared so far have played. */
struct dds {
    const struct dds_driver *driver;
    uint32_t carrier;
    uint32_t lead; /* of the accumulator over the unbroken carrier */
    bool clear_next;
};

/* What a segment asks for. */
struct dds_tone {
    uint32_t amplitude;
    uint32_t phase;  /* against the unbroken carrier */
    uint32_t offset; /* two's complement */
};

/* Resets the chip and leaves it silent. */
void dds_init(struct dds *dds, const struct dds_driver *driver);

/* Gets ready for a run. */
void dds_tune(struct dds *dds, uint32_t carrier);

/* Makes the next step clear the accumulator as it starts. */
void dds_begin_shot(struct dds *dds);

/* Fills in step->spi for a tone that lasts step->ticks. Returns the tone's phase after rounding to the phase word. */
uint32_t dds_prepare(struct dds *dds, const struct dds_tone *tone, struct port_step *step);

/* Switches the output off now, whatever state the serial interface was left in. */
void dds_silence(const struct dds *dds);

/* For drivers: writes a register of up to four bytes. */
void dds_write(uint8_t address, uint32_t value, unsigned bytes);

#endif
