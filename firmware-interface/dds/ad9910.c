/* An AD9910 at 1 GHz, playing single-tone profile 0. Its PROFILE pins are tied low. */
#include "dds.h"

/* 1 GHz over the reference: 17 to 127. */
#ifndef AD9910_MULTIPLIER
#define AD9910_MULTIPLIER 40u
#endif

#define CFR1 0x00u
#define CFR2 0x01u
#define CFR3 0x02u
#define PROFILE_0 0x0eu /* amplitude << 48 | phase << 32 | frequency */

#define CFR1_AUTOCLEAR_PHASE 0x2000u
#define CFR1_SDIO_INPUT_ONLY 0x02u
#define CFR2_AMPLITUDE_FROM_PROFILE 0x01000000u /* without it the output is at full scale */
#define CFR2_SYNC_CLK_ENABLE 0x00400000u
#define CFR2_MATCHED_LATENCY 0x80u
#define CFR2_NO_SYNC_VALIDATION 0x20u
#define CFR3_RESERVED_ONES 0x08070000u
#define CFR3_VCO_5 0x05000000u
#define CFR3_HIGHEST_PUMP_CURRENT 0x00380000u
#define CFR3_UNDIVIDED_REFERENCE 0xc000u
#define CFR3_PFD_RESET 0x400u
#define CFR3_PLL_ENABLE 0x100u

#define PHASE_BITS 16u
#define PLL_LOCK_MICROSECONDS 10000u

static void write_silent_profile(uint32_t frequency) {
    dds_write(PROFILE_0, 0, 4);
    for (int shift = 24; shift >= 0; shift -= 8) {
        port_spi((uint8_t)(frequency >> shift));
    }
}

static void configure(uint32_t carrier) {
    const uint32_t pll = CFR3_RESERVED_ONES | CFR3_VCO_5 | CFR3_HIGHEST_PUMP_CURRENT | CFR3_UNDIVIDED_REFERENCE |
                         CFR3_PLL_ENABLE | AD9910_MULTIPLIER << 1;

    dds_write(CFR1, CFR1_SDIO_INPUT_ONLY, 4);
    dds_write(CFR2, CFR2_AMPLITUDE_FROM_PROFILE | CFR2_SYNC_CLK_ENABLE | CFR2_MATCHED_LATENCY | CFR2_NO_SYNC_VALIDATION,
              4);
    write_silent_profile(0);
    dds_write(CFR3, pll | CFR3_PFD_RESET, 4);
    port_pulse(PORT_DDS_UPDATE);
    dds_write(CFR3, pll, 4);
    write_silent_profile(carrier);
    port_pulse(PORT_DDS_UPDATE);
    port_pause(PLL_LOCK_MICROSECONDS);
}

static void encode(uint32_t spi[4], uint32_t amplitude, uint32_t phase, uint32_t frequency) {
    spi[0] = CFR1 << 24;
    spi[1] = CFR1_SDIO_INPUT_ONLY << 24 | PROFILE_0 << 16 | amplitude;
    spi[2] = dds_phase_word(phase, PHASE_BITS) << 16 | frequency >> 16;
    spi[3] = frequency << 16;
}

const struct dds_driver dds_ad9910 = {
    .name = "ad9910",
    .tick_hz = 250000000,
    .clocks_per_tick = 4,
    .phase_bits = PHASE_BITS,
    .amplitude_bits = 14,
    .preload_bytes = 14,
    .off_bytes = 9,
    .clear_bit = CFR1_AUTOCLEAR_PHASE >> 8,
    .off = {PROFILE_0 << 24},
    .configure = configure,
    .encode = encode,
};
