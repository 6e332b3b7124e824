/* An AD9910 with its PROFILE pins low. */
#include "model.h"

enum {
    CFR1,
    CFR2,
    CFR3,
    PROFILE0 = 14
};

static bool is_selected(const uint64_t *registers, unsigned address) {
    (void)registers;
    (void)address;
    return true;
}

static bool decode(const uint64_t *registers, struct model_output *output) {
    const bool pll_runs = (registers[CFR3] >> 8 & 1) && !(registers[CFR3] >> 10 & 1);
    const bool vco_reaches_1_ghz = (registers[CFR3] >> 24 & 7) == 5;

    output->frequency = (uint32_t)registers[PROFILE0];
    output->phase = (uint32_t)(registers[PROFILE0] >> 32 << 16);
    output->amplitude = registers[CFR2] >> 24 & 1 ? registers[PROFILE0] >> 48 & 16383 : 16383;
    output->multiplier = pll_runs && vco_reaches_1_ghz ? registers[CFR3] >> 1 & 127 : 1;
    output->cleared = registers[CFR1] >> 13 & 1;
    output->matched = registers[CFR2] >> 7 & 1;
    /* No RAM, ramp, keying, parallel port, power-down or held accumulator; top bit first. */
    return (registers[CFR1] & ~UINT64_C(0x2002)) == 0 && (registers[CFR2] & ~UINT64_C(0x014008a0)) == 0 &&
           registers[PROFILE0] >> 62 == 0;
}

const struct model_chip model_ad9910 = {
    .register_bytes = {[CFR1] = 4, [CFR2] = 4, [CFR3] = 4, [PROFILE0] = 8},
    .defaults = {[CFR2] = 0x00400820, [CFR3] = 0x1f3f4000, [PROFILE0] = UINT64_C(0x08b5) << 48},
    .is_selected = is_selected,
    .decode = decode,
};
