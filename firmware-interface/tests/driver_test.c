/* Both drivers, seen only through the register models. */
#include "tests.h"

#include <stdlib.h>

static const struct chip {
    const struct dds_driver *driver;
    const struct model_chip *model;
    uint32_t reference_mhz;
    uint32_t clock_mhz;
    uint32_t full_scale;
    int32_t phase_step;
} chips[] = {
    {&dds_ad9959, &model_ad9959, 125, 500, 1023, 1 << 18},
    {&dds_ad9910, &model_ad9910, 25, 1000, 16383, 1 << 16},
};

static const struct chip *chip;

static void connect(void) {
    bench_power_up(chip->driver, chip->model);
    bench_hello(BENCH_SESSION);
    bench_begin(CARRIER, 0, 0);
}

static void check_ready(uint32_t carrier) {
    const struct model_output *output = &bench.chip.output;

    CHECK(output->amplitude == 0 && output->frequency == carrier && output->matched);
    CHECK(output->multiplier * chip->reference_mhz == chip->clock_mhz);
    CHECK(chip->driver->tick_hz * chip->driver->clocks_per_tick == chip->clock_mhz * 1000000u);
}

static void should_power_up_silent_at_full_clock(void) {
    bench_power_up(chip->driver, chip->model);
    check_ready(0);
}

static void should_set_up_a_chip_that_lost_power_between_runs(void) {
    connect();
    model_power_up(&bench.chip, chip->model);
    bench_begin(CARRIER, 0, 0);
    check_ready(CARRIER);
}

static void should_put_every_bit_of_each_word_in_its_place(void) {
    connect();
    for (uint32_t bit = 0; bit < 32; bit++) {
        bench_begin(0, 0, 0);
        DATA(TONE(500, (1u << bit % 14) % chip->full_scale, 1u << bit, UINT64_C(2) << bit), END);
        START();
        bench_wait(500);
        CHECK_DONE(1);
        CHECK(bench.rows[0].amplitude == (1u << bit % 14) % chip->full_scale && bench.rows[0].offset == 1u << bit);
        uint32_t half_step = (uint32_t)chip->phase_step / 2;
        CHECK(bench.rows[0].phase == (1u << bit < half_step ? 0 : 1u << bit == half_step ? 2 * half_step : 1u << bit));
    }
}

static void should_take_back_the_accumulators_lead_on_every_pass(void) {
    const uint32_t phase = 0x12345678;

    connect();
    DATA(LOOP(2), SHOT, LOOP(500), TONE(777, chip->full_scale, phase, 2 * 987654 + 1), TONE(9001, 1, phase, 2 * 31337),
         DELAY(500, 0x55555555u), NEXT, NEXT, END);
    START();
    bench_wait(100 * MS);
    CHECK_DONE(3000);
    CHECK(bench.rows[0].offset == (uint32_t)-987655 && bench.rows[0].amplitude == chip->full_scale);
    CHECK(bench.clears == 2);
    for (size_t n = 0; n < 3000; n++) {
        CHECK(n % 3 == 2 || abs((int32_t)(bench.rows[n].phase - phase)) <= chip->phase_step / 2);
        CHECK(n % 3 == 2 || bench.rows[n].phase == bench.rows[n % 1500].phase);
    }
}

static void should_silence_a_chip_in_the_middle_of_a_write(void) {
    connect();
    DATA(PULSE(MS, chip->full_scale, 0), END);
    START();
    CHECK(bench.chip.output.amplitude == chip->full_scale);
    bench_command(spinseq_HostFrame_abort_tag);
    CHECK(bench.chip.output.amplitude == 0);
}

void test_drivers(void) {
    for (chip = chips; chip < chips + COUNT_OF(chips); chip++) {
        RUN(should_power_up_silent_at_full_clock);
        RUN(should_set_up_a_chip_that_lost_power_between_runs);
        RUN(should_put_every_bit_of_each_word_in_its_place);
        RUN(should_take_back_the_accumulators_lead_on_every_pass);
        RUN(should_silence_a_chip_in_the_middle_of_a_write);
    }
}
