#include "dds.h"

void dds_init(struct dds *dds, const struct dds_driver *driver) {
    dds->driver = driver;
    port_pulse(PORT_DDS_RESET);
    dds_tune(dds, 0);
}

void dds_tune(struct dds *dds, uint32_t carrier) {
    dds->carrier = carrier;
    dds->lead = 0;
    dds->clear_next = false;
    /* In full for every run: a chip that lost power since the last one would play at the wrong frequency. */
    port_pulse(PORT_DDS_SYNC);
    dds->driver->configure(carrier);
}

void dds_begin_shot(struct dds *dds) {
    dds->lead = 0;
    dds->clear_next = true;
}

uint32_t dds_prepare(struct dds *dds, const struct dds_tone *tone, struct port_step *step) {
    const struct dds_driver *driver = dds->driver;
    unsigned dropped = 32u - driver->phase_bits;
    uint32_t lead = dds->lead;
    struct dds_words words;

    /* output phase = phase word + lead, so the word takes the lead back; halves round upwards. */
    words.phase = (tone->phase - lead + (UINT32_C(1) << (dropped - 1))) >> dropped;
    words.frequency = dds->carrier + tone->offset;
    words.amplitude = tone->amplitude;
    words.clear = dds->clear_next;
    dds->clear_next = false;
    /* lead += offset x clocks, modulo a turn */
    dds->lead = lead + tone->offset * step->ticks * driver->clocks_per_tick;
    driver->encode(&words, step->spi);
    return (words.phase << dropped) + lead;
}

void dds_silence(const struct dds *dds) {
    port_pulse(PORT_DDS_SYNC);
    for (unsigned i = 0; i < dds->driver->off_bytes; i++) {
        port_spi((uint8_t)(dds->driver->off[i / 4] >> (24 - 8 * (i % 4))));
    }
    port_pulse(PORT_DDS_UPDATE);
}

void dds_write(uint8_t address, uint32_t value, unsigned bytes) {
    port_spi(address);
    while (bytes-- > 0) {
        port_spi((uint8_t)(value >> (8 * bytes)));
    }
}
