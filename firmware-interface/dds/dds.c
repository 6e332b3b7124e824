#include "dds.h"

void dds_tune(struct dds *dds, const struct dds_driver *driver, uint32_t carrier) {
    dds->driver = driver;
    dds->carrier = carrier;
    dds->lead = 0;
    /* In full for every run: a chip that lost power since the last one would play at the wrong frequency. */
    port_pulse(PORT_DDS_SYNC);
    driver->configure(carrier);
}

void dds_prepare_shot(struct dds *dds, const struct dds_tone *tone, uint32_t ticks, uint32_t spi[4]) {
    dds->lead = 0;
    dds_prepare(dds, tone, ticks, spi);
    spi[0] |= dds->driver->clear_bit;
}

void dds_prolong(const struct dds *dds, uint32_t spi[4]) {
    spi[0] &= ~dds->driver->clear_bit;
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
