/* Channel 0 of an AD9959 at 500 MHz, in single-tone mode. */
#include "dds.h"

/* 500 MHz over the reference: 4 to 20. */
#ifndef AD9959_MULTIPLIER
#define AD9959_MULTIPLIER 4u
#endif

#define CSR 0x00u
#define FR1 0x01u
#define CFR 0x03u
#define CFTW 0x04u
#define CPOW 0x05u
#define ACR 0x06u

#define CSR_ALL_CHANNELS 0xf0u
#define CSR_CHANNEL_0 0x10u
#define CSR_THREE_WIRE 0x02u /* SDIO_0 is only ever an input */
#define FR1_VCO_ABOVE_255_MHZ 0x800000u
#define FR1_MULTIPLIER_SHIFT 18
#define CFR_FULL_CURRENT 0x300u
#define CFR_MATCHED_DELAYS 0x20u
#define CFR_AUTOCLEAR_PHASE 0x04u
#define ACR_SCALE_ENABLE 0x1000u /* without it the output is at full scale */

#define PHASE_BITS 14u
#define PLL_LOCK_MICROSECONDS 1000u

static void configure(uint32_t carrier) {
    dds_write(CSR, CSR_ALL_CHANNELS | CSR_THREE_WIRE, 1);
    dds_write(ACR, ACR_SCALE_ENABLE, 3);
    dds_write(CSR, CSR_CHANNEL_0 | CSR_THREE_WIRE, 1);
    dds_write(FR1, FR1_VCO_ABOVE_255_MHZ | AD9959_MULTIPLIER << FR1_MULTIPLIER_SHIFT, 3);
    dds_write(CFR, CFR_FULL_CURRENT | CFR_MATCHED_DELAYS, 3);
    port_pulse(PORT_DDS_UPDATE);
    /* Only once amplitude 0 is in force, and the delays are matched. */
    dds_write(CFTW, carrier, 4);
    port_pulse(PORT_DDS_UPDATE);
    port_pause(PLL_LOCK_MICROSECONDS);
}

static void encode(uint32_t spi[4], uint32_t amplitude, uint32_t phase, uint32_t frequency) {
    spi[3] = frequency;
    spi[2] = CPOW << 24 | dds_phase_word(phase, PHASE_BITS) << 8 | CFTW;
    spi[1] = ACR << 24 | ACR_SCALE_ENABLE | amplitude;
    spi[0] = CFR << 24 | CFR_FULL_CURRENT | CFR_MATCHED_DELAYS;
}

const struct dds_driver dds_ad9959 = {
    .name = "ad9959",
    .tick_hz = 125000000,
    .clocks_per_tick = 4,
    .phase_bits = PHASE_BITS,
    .amplitude_bits = 10,
    .preload_bytes = 16,
    .off_bytes = 4,
    .clear_bit = CFR_AUTOCLEAR_PHASE,
    .off = {ACR << 24 | ACR_SCALE_ENABLE},
    .configure = configure,
    .encode = encode,
};
