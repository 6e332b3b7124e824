#include "dds.h"

void dds_tune(struct dds *dds, const struct dds_driver *driver, uint32_t carrier) {
    dds->driver = driver;
    dds->carrier = carrier;
    dds->lead = 0;
    /* In full for every run: a chip that lost power since the last one would play at the wrong frequency. */
    port_pulse(PORT_DDS_SYNC);
    driver->configure(carrier);
}

void dds_prepare(struct dds *dds, const struct dds_tone *tone, uint32_t ticks, uint32_t spi[4]) {
    const struct dds_driver *driver = dds->driver;
    const unsigned dropped = 32u - driver->phase_bits;
    const uint32_t lead = tone->begins_shot ? 0 : dds->lead;

    /* output phase = phase word + lead, so the word takes the lead back; halves round upwards. */
    dds->words.phase = (tone->phase - lead + (UINT32_C(1) << (dropped - 1))) >> dropped;
    dds->words.frequency = dds->carrier + tone->offset;
    dds->words.amplitude = tone->amplitude;
    dds->words.clear = tone->begins_shot;
    /* lead += offset x clocks, modulo a turn */
    dds->lead = lead + tone->offset * ticks * driver->clocks_per_tick;
    driver->encode(&dds->words, spi);
}

void dds_prolong(struct dds *dds, uint32_t spi[4]) {
    dds->words.clear = false;
    dds->driver->encode(&dds->words, spi);
}

void dds_silence(const struct dds_driver *driver) {
    port_pulse(PORT_DDS_SYNC);
    for (unsigned i = 0; i < driver->off_bytes; i++) {
        port_spi(dds_byte(driver->off, i));
    }
    port_pulse(PORT_DDS_UPDATE);
}

void dds_write(uint8_t address, uint32_t value, unsigned bytes) {
    port_spi(address);
    while (bytes-- > 0) {
        port_spi((uint8_t)(value >> (8 * bytes)));
    }
}
