/* Channel 0 of an AD9959. */
#include "model.h"

enum {
    CSR,
    FR1,
    FR2,
    CFR,
    CFTW0,
    CPOW0,
    ACR
};

static bool is_selected(const uint64_t *registers, unsigned address) {
    return address < CFR || registers[CSR] >> 4 & 1;
}

static bool decode(const uint64_t *registers, struct model_output *output) {
    const uint32_t ratio = registers[FR1] >> 18 & 31;
    const bool vco_is_high = registers[FR1] >> 23 & 1;

    output->frequency = (uint32_t)registers[CFTW0];
    output->phase = (uint32_t)(registers[CPOW0] << 18);
    output->amplitude = registers[ACR] >> 12 & 1 ? registers[ACR] & 1023 : 1023;
    output->multiplier = ratio >= 4 && ratio <= 20 && vco_is_high ? ratio : 1;
    output->cleared = registers[CFR] >> 2 & 1;
    output->matched = registers[CFR] >> 5 & 1;
    /* One data line, top bit first; no modulation, sweep, ramp, power-down or held accumulator; full DAC current. */
    return (registers[CSR] & 0x0d) == 0 && (registers[FR1] & 0xffff) == 0 && registers[FR2] == 0 &&
           (registers[CFR] & ~UINT64_C(0x24)) == 0x300 && registers[CPOW0] >> 14 == 0 &&
           (registers[ACR] & ~UINT64_C(0x13ff)) == 0;
}

const struct model_chip model_ad9959 = {
    .register_bytes = {[CSR] = 1, [FR1] = 3, [FR2] = 2, [CFR] = 3, [CFTW0] = 4, [CPOW0] = 2, [ACR] = 3},
    .defaults = {[CSR] = 0xf0, [CFR] = 0x302},
    .is_selected = is_selected,
    .decode = decode,
};
