/*
 * Register models of the DDS chips: what one would put out, given the traffic on its pins. They share no constant with
 * the drivers. The POSIX port plays into one, and the tests into both.
 */
#ifndef SPINSEQ_MODEL_H
#define SPINSEQ_MODEL_H

#include "port.h"

#define MODEL_REGISTERS 32u

struct model_output {
    uint32_t frequency;
    uint32_t phase; /* the phase word, in 2^-32 turns */
    uint32_t amplitude;
    uint32_t multiplier; /* the system clock over the reference */
    bool cleared;        /* the last update cleared the accumulator */
    bool matched;        /* amplitude, phase and frequency change together */
};

struct model_chip {
    uint8_t register_bytes[MODEL_REGISTERS]; /* 0 for a register that single tones have no use for */
    uint64_t defaults[MODEL_REGISTERS];
    /* Says whether a write reaches the modelled output. */
    bool (*is_selected)(const uint64_t *registers, unsigned address);
    /* Returns false for settings that are not a plain tone. */
    bool (*decode)(const uint64_t *registers, struct model_output *output);
};

extern const struct model_chip model_ad9959;
extern const struct model_chip model_ad9910;

struct model {
    const struct model_chip *chip;
    uint64_t registers[MODEL_REGISTERS]; /* as written; an update makes them active */
    uint64_t value;
    unsigned address;
    unsigned bytes_due;
    struct model_output output;
    bool misused; /* it has met something that it cannot vouch for */
};

void model_power_up(struct model *model, const struct model_chip *chip);
void model_spi(struct model *model, uint8_t byte);
void model_pulse(struct model *model, enum port_pin pin);

/* Sends bytes that are packed as port_step.spi is, and latches them. */
void model_latch(struct model *model, const uint32_t *words, unsigned bytes);

#endif
